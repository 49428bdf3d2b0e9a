"""Chooses a cage for each beam, from what it would need with one layer of middling bars."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rcbridge.codes.placing import bar_stock, link_stock, main_stock
from rcbridge.detailing.beam_cage import BeamCage, Skin
from rcbridge.detailing.face_choice import (
    REFERENCE_BAR,
    Catalogue,
    Choice,
    Demand,
    catalogue,
    choose_faces,
    sole_option,
)
from rcbridge.detailing.faces import imposed_face, lay_out
from rcbridge.detailing.perimeter_choice import cover_for
from rcbridge.mechanics.curvature import CELLS
from rcbridge.members.beam.job import Depths, Job
from rcbridge.members.beam.needs import bending_steel, needs, wide_crack_needs
from rcbridge.members.beam.shear import choose_links, link_needs, webs
from rcbridge.members.beam.stations import Stations
from rcbridge.members.common.rules import Rules
from rcbridge.model.arrays import Array, Columns, group_max
from rcbridge.model.bars import bar_area

USUAL_LINK, THIN_BAR = 8.0, 10.0
SKIN_PITCH = 300.0


@dataclass(frozen=True)
class Estimate(Columns):
    """One row a beam; the fields of a `Demand` are by face."""

    strength: Array
    stress: Array
    crack: Array
    wide_crack: Array
    fixed: Array
    loss: Array
    wrap: Array  # the cover and link that these suppose
    link: Array
    legs: Array
    pitch: Array  # of the side bars, for torsion


def estimate(job: Job) -> Estimate:
    beams, rules, rows, count = job.beams, job.rules, job.uls, len(job)
    link = min(link_stock(rules.settings), key=lambda size: abs(size - USUAL_LINK))
    cover = rules.settings.cover or cover_for(rules.placing, link, REFERENCE_BAR)
    axis = np.minimum(cover + link + REFERENCE_BAR / 2, 0.4 * beams.h)

    def depths(rows: Stations, d: Array, As: Array | float = 0.0) -> Depths:
        a, same = axis[rows.member], np.ones(len(rows))
        return Depths(d[rows.member], a, As * same, REFERENCE_BAR * same, 0 * same, (cover + link) * same, a)

    d, step = beams.h - axis, 0.05 * beams.h
    found = needs(job, depths(rows, d), depths(job.service, d))
    wide = wide_crack_needs(job, depths(job.service, d))
    near, further = (bending_steel(job, depths(rows, depth)).tension for depth in (d, d - step))
    peaks = [group_max(steel, 2 * rows.member + rows.face, 2 * count).reshape(-1, 2) for steel in (near, further)]
    loss = np.maximum((1 - peaks[0] / np.maximum(peaks[1], 1e-9)) / step[:, None] * (peaks[0] > 0), 1 / d[:, None])
    fixed = np.maximum(found.support, 1.01 * found.least)
    if not np.isnan(beams.d).all():
        stated = np.where(np.isnan(beams.d), d, beams.d)
        at_stated = needs(job, depths(rows, stated), depths(job.service, stated))
        fixed = np.where(
            np.isnan(beams.d)[:, None, None], fixed, np.maximum(fixed, at_stated._replace(crack=0 * fixed).total)
        )
    fixity = job.rules.beam.fixity_share * (found.uls.max(2) * job.span_faces)[:, ::-1, None]
    fixed[:, :, [0, -1]] = np.maximum(fixed[:, :, [0, -1]], fixity)

    # Links are sized as if the bars were in two layers where they are many.
    many = found.total.max((1, 2)) > 5 * beams.b
    for_links = depths(rows, np.fmin(d - 4 - 28 * many, beams.d), near)
    link_size, legs = choose_links(job, link_needs(job, for_links), d - 4 - 28 * many, beams.b - 2 * cover)
    pitch = np.full(count, np.inf)
    if rows.T.any():
        pitch = 1 / rows.largest(1 / rules.shear.torsion_detailing(webs(job, for_links)[0])[1], count)
    return Estimate(
        found.uls, found.stress, found.crack, wide, fixed, loss, np.full(count, cover + link), link_size, legs, pitch
    )


class _Trial(NamedTuple):
    beam: int
    cover: float
    width: float  # inside the links
    options: list[Catalogue | None]  # by face; None where its bars are imposed


def choose_cages(job: Job, guess: Estimate, minimum_steel: Array) -> tuple[list[BeamCage], Array]:
    """`minimum_steel` comes from the checks of earlier cages. Also gives the beams for which no cage is enough."""
    fixed = np.maximum(guess.fixed, minimum_steel)
    peaks = np.maximum.reduce([guess.strength, guess.stress, guess.crack, fixed]).max((1, 2)).tolist()
    facts = zip(guess.link.tolist(), guess.legs.tolist(), guess.pitch.tolist(), peaks, strict=True)
    trials = [trial for i, known in enumerate(facts) for trial in _trials(job, i, *known)]
    asked = [(trial, face, options) for trial in trials for face, options in enumerate(trial.options) if options]
    choices = iter(
        choose_faces([options for _, _, options in asked], _demand(job, guess, fixed, asked)) if asked else ()
    )
    best: dict[int, tuple[float, _Trial, list[Choice | None]]] = {}
    for trial in trials:
        chosen = [next(choices) if options else None for options in trial.options]
        cost = sum(choice.cost for choice in chosen if choice)
        if trial.beam not in best or cost < best[trial.beam][0] or math.isinf(best[trial.beam][0]):
            best[trial.beam] = cost, trial, chosen
    cages = [_cage(job, guess, trial, chosen) for _, trial, chosen in best.values()]
    return cages, np.isinf([cost for cost, _, _ in best.values()])


def _trials(job: Job, i: int, link: float, legs: int, pitch: float, peak: float) -> Iterator[_Trial]:
    """Thicker bars need more cover, so each cover is tried with the bars that it allows."""
    rules, beam, core, h = job.rules, job.members[i], job.cores[i], job.sections[i].h
    # The spans of a continuous beam share one top face and its cover.
    shared, least = beam.shared_top or (None, 0.0)
    imposed = beam.imposed_diameters
    if imposed and not rules.settings.cover:
        least = max(least, cover_for(rules.placing, link, max(imposed)))
    for number, (cover, sizes) in enumerate(_covers(rules, link, h < 250)):
        if number and peak < 1.8 * bar_area(sizes[-1]):
            return
        cover = max(cover, least)
        width, height = core.b - 2 * (cover + link), h / 2 - cover - link - rules.placing.gaps(sizes[-1])[1] / 2
        free = catalogue(width, height, sizes, max(legs, 2), _pitches(rules, sizes, pitch), rules.placing)
        top = sole_option(shared, max(legs, 2), rules.placing) if shared else free
        yield _Trial(
            i,
            cover,
            width,
            [f if bars is None else None for bars, f in zip(beam.imposed_bars, (free, top), strict=True)],
        )


def _demand(job: Job, guess: Estimate, fixed: Array, asked: list[tuple[_Trial, int, Catalogue]]) -> Demand:
    beam, face = np.array([(trial.beam, face) for trial, face, _ in asked]).T
    cover, width = np.array([(trial.cover, trial.width) for trial, _, _ in asked]).T
    wrap, loss = cover + guess.link[beam], guess.loss[beam, face]
    deeper = 1 / np.maximum(1 - loss * (wrap - guess.wrap[beam]), 0.1)[:, None]
    tables = guess.strength, guess.stress, guess.crack, guess.wide_crack
    strength, stress, crack, wide = (table[beam, face] * deeper for table in tables)
    close = job.rules.service.close_pitch(wrap, THIN_BAR)
    return Demand(strength, stress, crack, wide, fixed[beam, face], close, loss, job.beams.h[beam] - wrap, width)


def _cage(job: Job, guess: Estimate, trial: _Trial, chosen: list[Choice | None]) -> BeamCage:
    i, placing, legs = trial.beam, job.rules.placing, int(guess.legs[trial.beam])
    bottom, top = (
        lay_out(choice.layers, trial.width, max(legs, 2), placing)
        if choice
        else imposed_face(imposed or (), trial.width, placing)
        for imposed, choice in zip(job.members[i].imposed_bars, chosen, strict=True)
    )
    low, high = (choice.levels if choice else [0] * CELLS for choice in chosen)
    for levels, face, stress in zip((low, high), (bottom, top), guess.stress[i], strict=True):
        # The corner bars alone may be too far apart: for torsion anywhere, for cracking where they are stretched.
        twisted = face.levels[0].pitch > guess.pitch[i]
        if twisted or face.levels[0].pitch > job.rules.service.largest_pitch(face.thickest):
            levels[:] = np.maximum(levels, twisted | (stress > 0)).tolist()
    cage = BeamCage(
        job.sections[i].h, job.cores[i], trial.cover, float(guess.link[i]), legs, (bottom, top), (low, high)
    )
    cage.skin = _skin(job.rules, cage, float(guess.pitch[i]))
    return cage


@lru_cache(maxsize=1024)
def _pitches(rules: Rules, sizes: tuple[float, ...], for_torsion: float) -> tuple[float, ...]:
    return tuple(min(rules.service.largest_pitch(size), for_torsion) for size in sizes)


@lru_cache(maxsize=1024)
def _covers(rules: Rules, link: float, shallow: bool) -> tuple[tuple[float, tuple[float, ...]], ...]:
    """Each cover that the stock calls for, with the bars that it allows."""
    stock = main_stock(rules.settings)
    sizes = tuple(s for s in stock if s >= max(8 if shallow else 10, link, rules.service.smallest_bar())) or stock[-1:]
    if cover := rules.settings.cover:
        full = tuple(s for s in sizes if rules.placing.least_cover(s) <= cover + link)
        return ((cover, full or sizes[:1]),)
    covers = {size: cover_for(rules.placing, link, size) for size in sizes}
    return tuple((cover, tuple(s for s in sizes if covers[s] <= cover)) for cover in sorted(set(covers.values())))


def _skin(rules: Rules, cage: BeamCage, torsion_pitch: float) -> Skin:
    needed = rules.service.skin_steel(cage.core.b, cage.h) * cage.h
    clear = cage.h - 2 * (cage.cover + cage.link) - cage.faces[0].height - cage.faces[1].height
    rows = math.ceil((clear + REFERENCE_BAR) / min(torsion_pitch, SKIN_PITCH if needed else math.inf)) - 1
    if rows < 1 and not needed:
        return Skin(0.0, 0)
    sizes = [size for size in bar_stock(rules.settings) if size >= 8][:4] or bar_stock(rules.settings)
    options = [Skin(size, max(rows, math.ceil(needed / bar_area(size)), 1)) for size in sizes]
    return min(options, key=lambda skin: skin.rows * (bar_area(skin.diameter) + 30))
