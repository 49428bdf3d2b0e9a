"""The worksheet functions, as plain callables under their sheet names. The names of `__all__` are public.

Each ends with an optional `settings`. None raises: a failure is a text that starts with `#RC ` and names its cause.
"""

from rcbridge.udfs.bars import RC_ANCHORAGE, RC_AREA, RC_BARS, RC_COVER, RC_LAP, RC_LINKS, RC_MASS
from rcbridge.udfs.bending import RC_AS, RC_AS_MIN, RC_BENDING, RC_MRD
from rcbridge.udfs.columns import RC_COLUMN, RC_INTERACTION, RC_NRD
from rcbridge.udfs.materials import RC_CREEP, RC_MATERIAL, RC_SHRINKAGE
from rcbridge.udfs.plates import RC_FOOTING, RC_MESH, RC_PUNCHING, RC_SLAB
from rcbridge.udfs.service import RC_AS_SLS, RC_CRACK, RC_DEFLECTION, RC_STRESS
from rcbridge.udfs.shear import RC_ASW, RC_SHEAR, RC_VRD
from rcbridge.udfs.tables import RC_COMPARE, RC_DESIGN, RC_SETTINGS

__all__ = [
    "RC_ANCHORAGE", "RC_AREA", "RC_AS", "RC_ASW", "RC_AS_MIN", "RC_AS_SLS", "RC_BARS", "RC_BENDING", "RC_COLUMN",
    "RC_COMPARE", "RC_COVER", "RC_CRACK", "RC_CREEP", "RC_DEFLECTION", "RC_DESIGN", "RC_FOOTING", "RC_INTERACTION",
    "RC_LAP", "RC_LINKS", "RC_MASS", "RC_MATERIAL", "RC_MESH", "RC_MRD", "RC_NRD", "RC_PUNCHING", "RC_SETTINGS",
    "RC_SHEAR", "RC_SHRINKAGE", "RC_SLAB", "RC_STRESS", "RC_VRD",
]  # fmt: skip
