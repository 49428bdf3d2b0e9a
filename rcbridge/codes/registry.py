"""The codes that the settings may name."""

from rcbridge.codes.actions import action_rules
from rcbridge.codes.beam import beam_rules
from rcbridge.codes.code import Code, SeismicCode
from rcbridge.codes.column import column_rules
from rcbridge.codes.footing import footing_rules
from rcbridge.codes.materials import material_rules
from rcbridge.codes.placing import placing_rules
from rcbridge.codes.punching import punching_rules
from rcbridge.codes.seismic import first_sizes, seismic_rules, seismic_wall_rules
from rcbridge.codes.service import service_rules
from rcbridge.codes.shear import shear_rules
from rcbridge.codes.slab import slab_rules
from rcbridge.codes.wall import wall_rules
from rcbridge.model.settings import SPECS
from rcbridge.model.settings.code import CODE_NAMES
from rcbridge.model.settings.design import EXPOSURES
from rcbridge.model.settings.seismic import SEISMIC_NAMES

_CODES: dict[str, Code] = {}


def register(code: Code) -> None:
    """Raises ValueError, and registers nothing, if its name is taken or its declaration is at fault."""
    _check(code)
    CODE_NAMES.add(code.name, code.spellings)
    _CODES[code.name] = code
    action_rules.add(code.name, code.actions)
    material_rules.add(code.name, code.materials)
    placing_rules.add(code.name, code.placing)
    shear_rules.add(code.name, code.shear)
    service_rules.add(code.name, code.service)
    beam_rules.add(code.name, code.beam)
    column_rules.add(code.name, code.column)
    slab_rules.add(code.name, code.slab)
    punching_rules.add(code.name, code.punching)
    wall_rules.add(code.name, code.wall)
    footing_rules.add(code.name, code.footing)


def unregister(name: str) -> None:
    """No setting can name it afterwards."""
    del _CODES[name]
    CODE_NAMES.remove(name)


def register_seismic(code: SeismicCode) -> None:
    SEISMIC_NAMES.add(code.name, code.spellings)
    seismic_rules.add(code.name, code.frames)
    seismic_wall_rules.add(code.name, code.walls)
    first_sizes.add(code.name, lambda settings: code.first_sizes)


def registered() -> tuple[Code, ...]:
    return tuple(_CODES.values())


def code_named(name: object) -> Code:
    """By any of its spellings. Raises InputError, with the names that exist."""
    return _CODES.get(str(name)) or _CODES[CODE_NAMES.parse(name)]


def _check(code: Code) -> None:
    """What mypy cannot see."""
    if not (code.name.isidentifier() and code.name.islower()):
        raise ValueError(f"{code.name!r} goes into JSON keys and headers: use lower case, digits and underscores.")
    if unknown := [key for key in (*code.settings, *code.main_settings) if key not in SPECS]:
        raise ValueError(f"{code.name} names settings that do not exist: {', '.join(unknown)}.")
    if not code.notation.is_file():
        raise ValueError(f"{code.name} has no file of symbols at {code.notation}.")
    if code.cracking:
        classes = code.cracking.by_exposure
        if unpaired := [exposure for exposure in EXPOSURES if classes.get(exposure) not in SPECS["cracking"].choices]:
            raise ValueError(f"{code.name} gives no cracking class for {', '.join(unpaired)}.")
