"""The steel that a wall needs, and the bars that give it."""

import math
from typing import NamedTuple

import numpy as np

from rcbridge.codes.placing import bar_stock, link_stock
from rcbridge.codes.slab import STRIP
from rcbridge.detailing.meshes import NO_MESH, meshes, usable_sizes
from rcbridge.detailing.wall_cage import END_PITCH, End, WallCage, choose_end
from rcbridge.members.common.settle import settle
from rcbridge.members.common.strips import service_steel
from rcbridge.members.wall.job import Job
from rcbridge.members.wall.strength import Faces, bands, in_plane_web, needed_faces, strips_of, web_rules
from rcbridge.model.arrays import Array
from rcbridge.model.bars import Links
from rcbridge.model.messages import Refusal, say

FIRST_GUESS = Links(8.0, 1, 200.0)


class Placed:
    def __init__(self, cages: list[WallCage]) -> None:
        self.cages = cages
        columns = [
            (STRIP * c.vertical.area, c.vertical.diameter or 8.0, c.outer, min(c.vertical.spacing, STRIP))
            for c in cages
        ]
        self.faces = Faces(*np.array(columns).T)
        self.horizontal, self.end, self.centre, self.zone = np.array(
            [(2 * c.horizontal.area, c.end.area, c.end_centre, c.end_zone) for c in cages]
        ).T


class Needs(NamedTuple):
    """[wall, cause]: the steel needed as strength, shear, minimum and cracking are added in turn. Meshes are per mm."""

    vertical: Array  # of both faces
    horizontal: Array
    end: Array  # of each

    @property
    def total(self) -> Array:
        """[wall, 3]: vertical, horizontal and end."""
        return np.column_stack([table[:, -1] for table in self])


def needs(job: Job, placed: Placed, reinforced: Array) -> Needs:
    rules, count, b, fyk = job.rules, len(job), job.walls.b, job.settings.steel.fyk
    vertical, horizontal, end = np.zeros((3, count, 4))
    rows, band = bands(job, reinforced)
    some = np.flatnonzero(rows.ultimate)
    uls, pressed, steel = rows.take(some), band.take(some), placed.faces.take(rows.member).steel(band.b)
    strong, stiff = (
        np.zeros(len(rows)),
        2 / STRIP * np.maximum(*service_steel(rules, strips_of(rows, band), steel, count)),
    )
    strong[some] = 2 / STRIP * needed_faces(job, uls, pressed, placed.faces)
    across = job.seismic.joint(np.abs(rows.Vz), job.walls.L[rows.member], strong).demand if job.seismic else 0.0
    joint = across * job.seismic_rows(rows)
    vertical[:, 0], vertical[:, 3] = rows.largest(strong, count), rows.largest(stiff, count)

    fyd = rules.materials.laws(rows.accidental).fyd
    links = rows.ultimate * web_rules(job).truss(in_plane_web(job, rows, placed.centre, placed.end)).links
    horizontal[:, 1] = rows.largest(links, count)
    truss = (links > 0) * (links - rows.N.clip(0) / (job.walls.L[rows.member] * fyd))
    vertical[:, 1] = rows.largest(np.maximum(truss, joint), count)
    bent = 6 * pressed.m > pressed.n * pressed.b
    flexural = 2 / STRIP * bent * rules.slab.least_steel(pressed.b, steel.d[some], np.nan * pressed.b, bent)
    least = job.rules.wall.least_vertical(pressed)
    vertical[:, 2] = uls.largest(np.maximum(least, flexural), count)
    bearing = uls.largest(np.maximum(least, ~bent * strong[some]), count)  # the steel that is there for compression
    meshed = reinforced | (rules.settings.wall_mesh == "always")
    if (meshed & ~reinforced).any():
        plain = job.ends(job.rows.ultimate & ~reinforced[job.rows.member])
        bearing += meshed * plain.largest(job.rules.wall.least_vertical(job.band(plain, job.l0(True))), count)
        vertical[:, 2] = np.maximum(vertical[:, 2], bearing)
    horizontal[:, 2] = meshed * np.maximum(
        job.rules.wall.least_horizontal(b, bearing), job.rules.wall.transverse_share * 2 * placed.faces.area / STRIP
    )
    for table, force in zip((vertical, horizontal), job.rules.wall.skin_forces, strict=True):
        table[:, 2] = np.maximum(table[:, 2], 2 * force / fyk)

    # End bars take the pull, and also stand in for the mesh over their own length.
    pull, zone = job.end_pull(rows, placed.centre), placed.zone[rows.member]
    tie, stretched = rows.ultimate * pull / fyd, band.n == 0
    end[:, 0] = rows.largest(np.maximum(tie, stretched * tie + strong * zone), count)
    end[:, 1] = rows.largest(tie + joint * zone, count)
    end[:, 2] = job.rules.wall.end_tie / fyk
    tie = rows.characteristic * pull / rules.service.steel_limit
    end[:, 3] = rows.largest(np.maximum(tie, stretched * tie + stiff * zone), count)
    for i, asked in enumerate(job.detailing):
        for table, area in zip(
            (vertical, horizontal, end), (asked.least_vertical, asked.least_horizontal, asked.end_steel), strict=True
        ):
            table[i, 2] = max(table[i, 2], area)
    return Needs(*(np.maximum.accumulate(table, 1) for table in (vertical, horizontal, end)))


def largest_pitches(job: Job, i: int) -> list[float]:
    seismic = job.detailing[i].largest_pitch if job.detailing else math.inf
    b = float(job.walls.b[i])
    upright, level = (min(pitch, seismic) for pitch in job.rules.wall.largest_pitches(b))
    if job.walls.slab_like[i]:
        upright = min(upright, job.rules.slab.largest_pitch(b, main=True))
    return [upright, level]


def choose(job: Job, reinforced: Array) -> tuple[Placed, Needs]:
    close = np.zeros(len(job), bool)  # the walls whose cracks have asked for close bars

    def place(placed: Placed, need: Needs, wanted: Array, free: bool) -> Placed | None:
        close[need.vertical[:, 3] > need.vertical[:, 2]] = True
        cages = []
        for i, areas in enumerate(wanted.tolist()):
            cage = _cage(job, i, areas, bool(reinforced[i]), placed.faces.clear[i] if close[i] else None)
            cages.append(cage._replace(hairpins=bool(need.horizontal[i, 1] > 0)))
        return None if cages == placed.cages else Placed(cages)

    cover = job.settings.cover or job.rules.placing.nominal_cover(FIRST_GUESS.diameter)
    guess = Placed([WallCage(FIRST_GUESS, FIRST_GUESS, End(1, 10.0), cover, 6, 300, None)] * len(job))
    return settle(guess, lambda placed: needs(job, placed, reinforced), place, free_rounds=2, most_rounds=12)


def _cage(job: Job, i: int, areas: list[float], reinforced: bool, cracked_cover: float | None) -> WallCage:
    rules, wall, b, L = job.rules, job.members[i], float(job.walls.b[i]), float(job.walls.L[i])
    vertical, horizontal, end = areas
    stock, asked = bar_stock(rules.settings), job.detailing[i] if job.detailing else None
    sizes, pitches = usable_sizes(stock, rules.service.smallest_bar(), b / 10), largest_pitches(job, i)
    if asked:
        pitches = [min(pitch, asked.pitch_diameters * min(sizes)) for pitch in pitches]
    if cracked_cover:
        pitches[0] = min(pitches[0], rules.slab.close_pitch(cracked_cover))
    upright, level = (
        own or (meshes(sizes, pitch, rules.placing, rules.service).lightest(STRIP * area / 2) if area else NO_MESH)
        for own, pitch, area in zip(
            (wall.bars_vertical, wall.bars_horizontal), pitches, (vertical, horizontal), strict=True
        )
    )
    length, widest = (asked.end_length, asked.end_pitch) if asked else (0.0, END_PITCH)
    if (imposed := wall.bars_edge) is None:
        ends = choose_end(end, usable_sizes(stock, 10, b / 8), b, length, widest, L / 3)
    elif len(imposed) > 1 or (imposed and imposed[0][0] % 2):
        raise Refusal(say("design.odd_edge_bars"))
    else:
        number, size = imposed[0] if imposed else (0, 0.0)
        ends = End(number // 2, size, min(max(END_PITCH, length / max(number // 2 - 1, 1)), widest))
    columns, links = job.rules.wall.as_column, link_stock(rules.settings)
    link = usable_sizes(links, columns.smallest_link(ends.diameter), math.inf)[0]
    outer, thickest = max(link, level.diameter), max(ends.diameter, upright.diameter)
    cover = rules.settings.cover or max(
        rules.placing.nominal_cover(outer), rules.placing.nominal_cover(thickest) - outer
    )
    hoops = columns.link_spacings(b, ends.diameter or 10, math.inf)[1] if ends.pairs > 1 else 400.0
    if job.seismic:
        hoops = min(hoops, job.seismic.hoop_spacing(b - 2 * cover, ends.diameter or 10))
    ties = job.rules.wall.tie_spacing(upright.diameter) if reinforced else math.inf
    return WallCage(upright, level, ends, cover, link, max(hoops // 5 * 5, 30), ties)
