"""Whether a member is described well enough to be designed, once its loads and first sizes are known."""

from collections.abc import Iterator

from rcbridge.codes.slab import STRIP
from rcbridge.codes.wall import wall_rules
from rcbridge.model.bars import Links
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import ULTIMATE, UNKNOWN, Forces
from rcbridge.model.kinds import Beam, Footing, Framed, Slab, Wall
from rcbridge.model.kinds.slab import LAYERS
from rcbridge.model.member import Member, Ranges
from rcbridge.model.messages import Text, say
from rcbridge.model.settings import Settings

SMALLEST_SIDE, LARGEST_SIDE = 80.0, 10_000.0
# Columns of other kinds that would change a design, if they were read.
_BARS = tuple(name for name in COLUMNS if name.startswith("bars"))
_NOT_OF_BLOCKS = ("D", "outline", "links", "punching_force", *_BARS)
_NOT_OF_WALLS = (*_NOT_OF_BLOCKS, "l0y", "l0z", "ends", "k1y", "k2y", "k1z", "k2z")
_NOT_OF_FOOTINGS = (*_NOT_OF_BLOCKS, "earth_height", "water_height")
_NOT_OF_SLABS = ("bars_bottom", "bars_top", "bars", "links", *_BARS)


def objection(member: Member, forces: Forces | None, settings: Settings) -> Text | None:
    """The first, if there is any."""
    match member:
        case Slab():
            found = _of_slab(member)
        case Wall():
            found = _of_wall(member, settings)
        case Footing():
            found = _of_footing(member)
        case Framed() if member.kind:
            found = _of_framed(member, forces)
        case _:
            return say("design.no_kind")
    return next(found, None)


def _of_framed(member: Framed, forces: Forces | None) -> Iterator[Text]:
    if (section := member.section) is None:
        yield say("design.no_section")
        return
    if not all(SMALLEST_SIDE <= side <= LARGEST_SIDE for side in (section.b, section.h)):
        yield say("design.odd_section", b=section.b, h=section.h, least=SMALLEST_SIDE, most=LARGEST_SIDE)
    if member.D and section.shape != "circle":
        yield say("design.two_sections")
    flanged = (member.beff or member.hf) and section.shape != "outline" and member.beff != section.b
    if flanged and (section.shape != "tee" or (member.hf or 0) >= section.h):
        yield say("design.odd_flange")
    yield from _out_of_range(member, member.ranges)
    yield from _odd_depth(member.d, section.h)
    thinnest = section.h if isinstance(member, Beam) else min(section.b, section.h)
    if member.d2 is not None and not 0 < member.d2 < thinnest / 2:
        yield say("design.odd_depth", h=section.h)
    if forces is None or {*ULTIMATE, UNKNOWN}.isdisjoint(forces.state.tolist()):
        yield say("design.no_forces")


def _of_slab(slab: Slab) -> Iterator[Text]:
    if not slab.h:
        yield say("design.slab_no_depth")
        return
    yield from _out_of_range(slab, slab.ranges)
    yield from _odd_depth(slab.d, slab.h)
    left = {name: stated.value for name, stated in slab.left_over.items()}
    if (slab.b or STRIP) < STRIP or (isinstance(hf := left.get("hf"), int | float) and hf < slab.h):
        yield say("design.slab_is_strip")
    for name in _NOT_OF_SLABS:
        if (bars := left.get(name)) and (not isinstance(bars, Links) or bars.legs):
            yield say("design.slab_foreign_bars", name=name)
    for layer, mesh in zip(LAYERS, slab.imposed_bars, strict=True):
        if mesh and mesh.legs > 1:
            yield say("design.slab_paired_bars", name=f"bars_{layer}", bars=str(mesh))


def _of_wall(wall: Wall, settings: Settings) -> Iterator[Text]:
    rules = wall_rules(settings)
    yield from _unused(wall, _NOT_OF_WALLS)
    if not (wall.L and wall.h and wall.b):
        yield say("design.wall_no_size")
        return
    yield from _out_of_range(wall, {**wall.ranges, "b": (rules.thinnest, wall.ranges["b"][1])})
    if rules.shortest * wall.b > wall.L:
        yield say("design.wall_is_column", ratio=rules.shortest)
    if wall.held_edges not in (None, 0, 1, 2):
        yield say("design.odd_held_edges")


def _of_footing(footing: Footing) -> Iterator[Text]:
    if any(own and side and abs(own - side) > 1 for own, side in ((footing.L, footing.lx), (footing.b, footing.ly))):
        yield say("design.two_plans")
    yield from _unused(footing, _NOT_OF_FOOTINGS)
    yield from _out_of_range(footing.with_plan(), footing.ranges)
    if footing.h:
        yield from _odd_depth(footing.d, footing.h)
    elif footing.d:
        yield say("design.d_without_h")
    if footing.wall_thickness and footing.has_column:
        yield say("design.no_footing_column")


def _unused(member: Wall | Footing, names: tuple[str, ...]) -> Iterator[Text]:
    for name in (name for name in names if name in member.stated):
        value = member.stated[name].value
        if value and name not in member.columns():
            yield say(f"design.unused_by_{member.kind}", name=name)
        if isinstance(value, Links) and value.legs > 1:
            yield say("design.one_layer", name=name, bars=str(value._replace(legs=1)))


def _out_of_range(member: Member, ranges: Ranges) -> Iterator[Text]:
    for name, (least, most) in ranges.items():
        value = member.value_of(name)
        if isinstance(value, int | float) and not least <= value <= most:
            yield say("design.odd_length", name=name, value=value, least=least, most=most)


def _odd_depth(d: float | None, h: float) -> Iterator[Text]:
    if d is not None and not h / 2 < d < h:
        yield say("design.odd_depth", h=h)
