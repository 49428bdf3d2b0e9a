"""Every kind checks its cracks under the same rows."""

import pytest

from tests.members.slabs_walls_footings import check, designed, rows, said

# The sizes, and the ultimate forces.
KINDS = {
    "beam": ({"b": 300, "h": 600}, {"My": 200}),
    "column": ({"b": 400, "h": 400, "L": 3000}, {"N": 100, "My": 150}),
    "slab": ({"h": 200}, {"Mxx": 50}),
    "wall": ({"L": 3000, "h": 3000, "b": 250}, {"N": 50, "Mz": 150}),
    "footing": ({"L": 2400, "b": 2400, "h": 500, "cx": 400, "cy": 400}, {"N": 1200}),
}
SHARES = {"uls": 1.0, "characteristic": 0.7, "frequent": 0.6, "quasi_permanent": 0.5}


def result_of(kind, *states, **shares):
    sizes, forces = KINDS[kind]
    given = [
        rows(state, **{name: (SHARES | shares)[state] * force for name, force in forces.items()})
        for state in ("uls", *states)
    ]
    return designed(kind, *given, exposure="XC3", **sizes)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("states", "governing"),
    [
        (("characteristic", "frequent", "quasi_permanent"), "quasi_permanent"),
        (("characteristic", "frequent"), "characteristic"),
        (("characteristic",), "characteristic"),
        (("frequent",), "frequent"),
    ],
)
def test_cracks_take_the_quasi_permanent_rows_or_else_the_heaviest_in_service(kind, states, governing):
    result = result_of(kind, *states)
    assert check(result, "crack_width").case == governing
    assert "no_crack_check" not in said(result.not_checked)
    assert ("characteristic_stands_in" in said(result.assumed)) == (governing == "characteristic")


@pytest.mark.parametrize("kind", KINDS)
def test_a_frequent_row_that_is_heavier_than_the_characteristic_one_is_not_dropped(kind):
    assert check(result_of(kind, "characteristic", "frequent", frequent=0.75), "crack_width").case == "frequent"
