"""The templates of our property sets, for authoring tools. `python -m rcbridge.writers.ifc.templates` renews them."""

from pathlib import Path

from rcbridge import ifc, locales
from rcbridge.codes import registered
from rcbridge.ifc.file import parse_ifc
from rcbridge.model.columns import COLUMNS
from rcbridge.model.settings import SPECS
from rcbridge.model.units import DEFAULT_UNIT
from rcbridge.writers.flat import column_unit
from rcbridge.writers.ifc.editor import Editor
from rcbridge.writers.ifc.inputs import FORCE_COLUMNS, with_unit
from rcbridge.writers.ifc.new_model import blank
from rcbridge.writers.ifc.property_sets import SENTENCES
from rcbridge.writers.labels import label, split_unit

PATH = Path(ifc.__file__).parent / "definitions" / "rcbridge-sets.ifc"
CLASSES = "IfcBeam,IfcColumn,IfcMember,IfcSlab,IfcWall,IfcFooting,IfcStructuralCurveMember"
_WORDED = ("bars", "links", "method", "added", "layout")
Properties = dict[str, tuple[str, str]]  # by name: its type, and what it means


def input_properties() -> Properties:
    found = {"kind": ("IfcLabel", label("column", "kind", "en"))}
    for name in (name for state in FORCE_COLUMNS.values() for name in state.values()):
        found[name] = "IfcReal", label("column", split_unit(name)[0], "en")
    for name, column in COLUMNS.items():
        kind = "IfcLabel" if column.dimension == "text" else "IfcReal"
        found[with_unit(name, column_unit(name))] = kind, label("column", name, "en")
    for name, spec in SPECS.items():
        if spec.per_member:
            unit = DEFAULT_UNIT[spec.dimension]
            found[with_unit(name, unit)] = "IfcReal" if unit else "IfcLabel", label("setting", name, "en")
    return found


def design_properties() -> Properties:
    codes = " or ".join(code.name for code in registered())
    found = {"code": ("IfcLabel", codes), "status": ("IfcLabel", "ok, fail or not_designed")}
    found["utilisation"] = "IfcReal", "The largest ratio of demand to capacity"
    found |= {name: ("IfcText", name.replace("_", " ").capitalize()) for name in SENTENCES}
    for name in locales.catalogue("value"):
        is_text = not split_unit(name)[1] and any(word in name for word in _WORDED)
        found[name] = "IfcLabel" if is_text else "IfcReal", label("value", name, "en")
    return found


def templates() -> str:
    editor = Editor(parse_ifc(blank(PATH.name), PATH.name))
    sets = []
    for name, properties in ((ifc.INPUT_SET, input_properties()), (ifc.DESIGN_SET, design_properties())):
        parts = [
            editor.rooted(
                "IfcSimplePropertyTemplate", f"{name}/{key}", key, Description=meaning, TemplateType="P_SINGLEVALUE",
                PrimaryMeasureType=kind, AccessState="READWRITE" if name == ifc.INPUT_SET else "READONLY",
            )
            for key, (kind, meaning) in properties.items()
        ]  # fmt: skip
        driven = "PSET_TYPEDRIVENOVERRIDE" if name == ifc.INPUT_SET else "PSET_OCCURRENCEDRIVEN"
        attributes = {"TemplateType": driven, "ApplicableEntity": CLASSES, "HasPropertyTemplates": parts}
        sets.append(editor.rooted("IfcPropertySetTemplate", name, name, False, **attributes))
    project = editor.rooted("IfcProject", "templates", "rcbridge property sets")
    editor.rooted("IfcRelDeclares", "templates", RelatingContext=project, RelatedDefinitions=sets)
    return editor.text()


if __name__ == "__main__":
    PATH.write_bytes(templates().encode("latin-1"))
