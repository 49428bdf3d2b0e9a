from dataclasses import replace

import ifcopenshell
import pytest

from rcbridge.model.bars import BarSet, Links, Run, cut_length
from rcbridge.model.results import Design, MemberResult, Quantities, Zone
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.readers.ifc import read_ifc
from rcbridge.structure.resolve import resolve
from rcbridge.writers.ifc import write_ifc

COVER, LINK, BAR = 30.0, 8.0, 20.0


def passing(member, settings):
    """A design made up for the test: four corner bars, two of them hooked, in links at 200 mm."""
    b, h, L = member.section.b, member.section.h, member.L
    y, z = b / 2 - COVER - LINK / 2, h / 2 - COVER - LINK / 2
    ring = ((0, 0, z), (0, y, z), (0, y, -z), (0, -y, -z), (0, -y, z), (0, -10, z))
    y, z = y - (LINK + BAR) / 2, z - (LINK + BAR) / 2
    hooked = ((50, -y, 0), (50, -y, -z), (L - 50, -y, -z), (L - 50, -y, 0))
    pair = (Run((0, 0, 0), (0, 2 * y, 0), 2),)
    schedule = (
        BarSet("1", "bottom", "21", BAR, cut_length(hooked, 80), (z, L - 80, z), hooked, pair, 80),
        BarSet("2", "top", "00", BAR, L, (L,), ((0, -y, z), (L, -y, z)), pair),
        BarSet(
            "3", "link", "51", LINK, cut_length(ring, 20), (), ring, (Run((100, 0, 0), (200, 0, 0), int(L // 200)),), 20
        ),
    )
    values = {
        "cover_mm": COVER,
        "As_bottom_req_mm2": 600.0,
        "Asw_req_mm2_m": 450.0,
        "bars_bottom": "2HA20",
        "wk_mm": None,
    }
    return MemberResult(
        member, settings.with_values(member.overrides), "ok", None, 0.95, values, schedule=schedule,
        zones=(Zone(0, L, (), Links(LINK, 2, 200)),),
        quantities=Quantities(b * h * L / 1e9, 0, sum(bars.mass for bars in schedule)),
    )  # fmt: skip


@pytest.fixture
def write(tmp_path):
    """Designs a file with `result`, writes it, and gives the new file, the design and the messages."""

    def run(source, name="out.ifc", result=passing, **settings):
        settings = Settings().with_values(parse_settings(settings))
        found = read_ifc(source, settings)
        model = replace(resolve(found.members, found.forces, settings), files=(source,))
        design = Design(model, tuple(result(member, settings) for member in model.members))
        messages = write_ifc(design, tmp_path / name, "en")
        return ifcopenshell.open(str(tmp_path / name)), design, [message.code for message in messages]

    run.passing = passing
    return run
