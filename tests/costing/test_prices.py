import pytest

from rcbridge import InputError
from rcbridge.costing.comparison import Tally
from rcbridge.costing.prices import Prices
from rcbridge.costing.takeoff import Takeoff
from rcbridge.model.settings import Settings, parse_setting, parse_settings
from tests.comparisons import document

# Tanzi (2022): kg under BAEL and under Eurocode 2, for its beam, column, wall, raft and slab.
GOMA = [(38.93, 44.65), (72.34, 61.83), (335.82, 406.23), (63496, 55472), (1579.44, 932.81)]


def test_the_goma_studys_tonnages_give_its_bill():
    prices = Prices.of(Settings().with_values(parse_settings({"steel_price": 1250})), (16.0,))
    members = [Tally.of(1, Takeoff({16.0: base}), Takeoff({16.0: other}), prices) for base, other in GOMA]
    total = Tally.of(5, *(Takeoff.sum(member.sides[side].takeoff for member in members) for side in (0, 1)), prices)
    assert (int(total.other.costs.steel_cost), int(total.base.costs.steel_cost)) == (71_146, 81_903)
    assert round(total.saving_pct, 2) == 13.13
    assert [round(member.saving_pct, 1) for member in members] == [-14.7, 14.5, -21.0, 12.6, 40.9]


def test_the_mean_diameter_is_weighted_by_length():
    """100 m of 8 mm and 50 m of 20 mm, at the tabulated 0.395 and 2.466 kg/m."""
    assert Takeoff({8.0: 39.5, 20.0: 123.3}).mean_diameter_mm == pytest.approx(12.0, abs=0.01)


def test_a_diameter_with_no_price_is_not_free(tmp_path):
    found = document(tmp_path, diameter_prices="6: 1500", concrete_price=100)["comparison"]
    assert [group["bael"]["steel_cost"] for group in (found["total"], *found["by_kind"].values())] == [None] * 4
    assert [message["code"] for message in found["messages"]] == ["compare.unpriced"]


@pytest.mark.parametrize(
    "typed",
    [
        "8: 1400.5, 10: 1350",
        "HA10=1350; HA8=1400,5",
        "8:1400,5,10:1350",
        "Ø8 : 1 400,5 Ø10 : 1 350",
        {"8": 1400.5, "10": 1350},
    ],
)
def test_prices_by_diameter_as_people_type_them(typed):
    assert parse_setting("diameter_prices", typed)[1] == "8: 1400.5, 10: 1350"


@pytest.mark.parametrize("typed", [5, "5", "5 %", 0.05, "0,05"])
def test_waste_is_in_per_cent_however_the_cell_holds_it(typed):
    assert parse_setting("steel_waste", typed)[1] == 5


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        *(("diameter_prices", typed) for typed in ("1400", "8: 1400, 8: 1300", "8: cheap", "99: 5", "8: -1", "x 8: 5")),
        *(("pairing", typed) for typed in ("fp", "XC9: fp", "XC2: harsh", "XC2: fp, XC2: fpp")),
        ("steel_waste", 45),
        ("steel_waste", -1),
        ("steel_carbon", 0.76),
    ],
)
def test_unusable_cost_settings_are_refused(key, typed):
    with pytest.raises(InputError, match=key):
        parse_setting(key, typed)
