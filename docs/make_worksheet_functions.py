"""Write worksheet-functions.md from the table of functions: `python docs/make_worksheet_functions.py`."""

from pathlib import Path

from rcbridge import udfs
from rcbridge.udfs.table import ENTRIES

PAGE = Path(__file__).with_name("worksheet-functions.md")
GROUPS = {
    "bending": "Bending",
    "shear": "Shear and torsion",
    "service": "Service",
    "columns": "Columns",
    "plates": "Slabs and footings",
    "bars": "Bars",
    "materials": "Materials",
    "tables": "Tables and settings",
}
# A call of each function that gives named results, to list their names under each code.
SAMPLES = {
    "RC_BENDING": (200, 300, 600, 540),
    "RC_SHEAR": (150, 300, 600, 540),
    "RC_STRESS": (120, 1400, 300, 600, 540),
    "RC_DEFLECTION": (120, 1400, 300, 600, 540, 6000),
    "RC_COLUMN": (1000, 40, 300, 400, 3000),
    "RC_MATERIAL": (),
    "RC_SLAB": (1.5, 2.5, 4000, 5000, 180, "all"),
    "RC_PUNCHING": (650, 400, 400, 250, "HA16@150", "HA16@150"),
    "RC_FOOTING": (700, 250, 300, 400),
}
INTRODUCTION = """\
# Worksheet functions

`python docs/make_worksheet_functions.py` writes this page from the program's table of functions.
[Excel and Calc](spreadsheets.md) says how to set them up. In Python they are in `rcbridge.udfs`, under the same names.

```
=RC_AS(C4, D4, E4, F4, Project!A:B)
=RC_BENDING(700, 300, 600, 540, 50, , , , "As2", "code=bael; steel=FeE400")
```

A function answers one question about one section. It is not a member's design: `RC_AS` adds no minimum, and no section
function checks anchorage or seismic detailing. `RC_COLUMN`, `RC_SLAB`, `RC_PUNCHING` and `RC_FOOTING` design
a whole member, and name what they left out in the result `not_checked`; a result that does not apply is absent.
`RC_DESIGN` takes every kind of member, and also says what it assumed.

## Arguments

- Units are mm, mm², kN, kN·m and MPa. A text may name another, with either decimal mark: `"0,3 m"`. `"1,250"` is
  refused as ambiguous.
- An argument in brackets may be left out, or point at a blank cell. A blank in any other is a failure. Calc gives a
  blank cell as 0, so there a blank force counts as zero.
- Only `settings`, `common`, `members`, `forces`, `As_req` and `Asw_req` take several cells.
- `result` is the name of one result, in any case, with or without its unit: `"As"` or `"As_mm2"`. Without it, names
  and values spill over two columns.
- `settings` holds any [settings](settings.md), as text or as a range of names beside values, in columns or in rows.
  Put a value that holds `;` in double quotes. `lang=fr` gives failures in French.
- `d2` may be among the `settings` of a beam or column function. For a column it is the distance from a face to the
  centre of the bars.

Forces are those of a persistent situation. For an accidental one, set `gamma_c` and `gamma_s`, or use `RC_DESIGN`.

## Failures

Where the design of a member would fail or refuse, a function gives no number. It gives a text that starts with `#RC `
and names the cause. A function that receives such a text passes it on.

It is text, not an error value: `IFERROR` does not catch it, and **`MAX` and `SUM` pass over it**. Test with `ISNUMBER`.
To take the largest of several areas, give their range to `RC_BARS` or `RC_LINKS`.

## Results that spill

They spill by themselves in Excel 365 and 2021. In older versions and in Calc, select the cells and enter the formula
with Ctrl+Shift+Enter. `RC_DESIGN` is headed by the keys of the [CSV file](outputs.md), and its columns depend on the
members: look a value up by its header. It and `RC_COMPARE` add `messages`, the warnings. A text of more than 255
characters runs on in further columns, such as `assumed_2`. A cell named in a message is counted from the first cell
of its range.
"""


def results(name: str) -> str:
    ec2, bael = (
        [
            row[0]
            for row in getattr(udfs, name)(*SAMPLES[name], settings=f"code={code}; soil_pressure=250; soil_state=uls")
        ]
        for code in ("ec2", "bael")
    )
    lists = {
        "Results": [key for key in ec2 if key in bael],
        "Eurocode 2 adds": [key for key in ec2 if key not in bael],
        "BAEL adds": [key for key in bael if key not in ec2],
    }
    return " ".join(f"{title}: {', '.join(f'`{key}`' for key in keys)}." for title, keys in lists.items() if keys)


def described(name: str) -> str:
    entry = ENTRIES[name]
    arguments = ", ".join(f"[{a.name}]" if a.optional else a.name for a in entry.arguments)
    own = [a for a in entry.arguments if a.name not in ("result", "settings")]
    rows = "".join(f"| `{a.name}` | {entry.argument_help(a, 'en')} |\n" for a in own)
    parts = [f"### {name}\n", f"`{name}({arguments})`\n", f"{entry.help('en')}\n"]
    parts.append(f"| Argument | Meaning |\n| --- | --- |\n{rows}")
    return "\n".join([*parts, f"{results(name)}\n"] if entry.gives == "named" else parts)


def page() -> str:
    parts = [INTRODUCTION]
    for group in sorted({entry.group for entry in ENTRIES.values()}, key=list(GROUPS).index):
        parts += [f"## {GROUPS[group]}\n", *(described(name) for name in ENTRIES if ENTRIES[name].group == group)]
    return "\n".join(parts)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
