"""The detailing rules of the Algerian seismic code, RPA 99/2003 and RPA 2024."""

from rcbridge.codes.code import SeismicCode
from rcbridge.codes.seismic import FirstSizes

from . import detailing, wall

EDITION_1999 = SeismicCode(
    name="rpa99",
    spellings=("rpa2003",),
    first_sizes=FirstSizes(200.0, 300.0, 300.0),
    frames=detailing.Rules,
    walls=wall.Rules,
)
EDITION_2024 = SeismicCode(
    name="rpa2024", first_sizes=FirstSizes(250.0, 300.0, 300.0), frames=detailing.Rules, walls=wall.Rules
)
