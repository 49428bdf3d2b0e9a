"""Results made by hand, so that the writers are tested apart from the engine."""

import math
from dataclasses import replace

from rcbridge.model.bars import BarSet, Links, Run
from rcbridge.model.kinds import Untyped
from rcbridge.model.messages import Message, say
from rcbridge.model.results import Check, Design, MemberResult, Quantities, Zone
from rcbridge.model.settings import Settings
from rcbridge.model.stated import Skipped, StatedMember
from rcbridge.structure.admit import admit
from tests.buildings import model_of

# Any sentences of the catalogues will do for a reason, an assumption and a check left out.
REASON, ASSUMED, UNCHECKED = say("input.crossed_outline"), say("sheet.rewritten"), say("sheet.review")
STRAIGHT = BarSet("1", "bottom", "00", 20, 6000, (6000,), ((0, 0, 0), (6000, 0, 0)), (Run((0, 0, 0), (0, 90, 0), 3),))
BENT = BarSet(
    "2", "top", "21", 12, 6400, (206, 6012, 206),
    ((0, 0, -200), (0, 0, 0), (6000, 0, 0), (6000, 0, -200)), (Run((0, 0, 0), (0, 180, 0), 2),),
)  # fmt: skip
LINK = BarSet(
    "3", "link", "51", 8, 1700, (240, 540),
    ((0, -60, 210), (0, -116, 266), (0, 116, 266), (0, 116, -266), (0, -116, -266), (0, -116, 266), (0, -70, 200)),
    (Run((50, 0, 0), (200, 0, 0), 30),),
)  # fmt: skip


def beam(name="B1", **changes):
    result = MemberResult(
        admit(StatedMember(name, "beam", {"b": 300.0, "h": 600.0, "L": 6000.0}, storey="1", count=2)),
        Settings(),
        "ok",
        utilisation=0.9,
        values={"As_bottom_req_mm2": 850.04, "bars_bottom": "3HA20", "links": "2HA8@200", "wk_mm": 0.21},
        checks=(Check("bending", "EN 1992-1-1 6.1", 180.0, 200.0, "kN.m", "ULS", 3000.0),),
        assumed=(ASSUMED,),
        zones=(Zone(0.0, 6000.0, ((-90.0, -250.0, 20.0),), Links(8.0, 2, 200.0)),),
        schedule=(STRAIGHT, BENT, LINK),
        quantities=Quantities(1.08, 9.0, 75.9),
    )
    return replace(result, **changes)


def design_of(*results, files=()):
    skipped = (Skipped("S9", REASON),)
    model = model_of([result.member for result in results], {}, skipped=skipped, files=tuple(files))
    return Design(model, results, (Message(ASSUMED, "warning", "B1", "beams.xlsx, Beams!D7"),))


def mixed(files=()):
    """One member of each status."""
    crushed = (Check("bending", "EN 1992-1-1 6.1", 180.0, 0.0, "kN.m"),)
    return design_of(
        beam(not_checked=(UNCHECKED,)),
        beam("B2", status="fail", reason=REASON, utilisation=math.inf, checks=crushed, values={"wk_mm": math.nan}),
        MemberResult(Untyped("X1"), Settings(), "not_designed", REASON),
        files=files,
    )
