"""What the design codes say.

A module here states, as a protocol, what the engine asks of any code on one subject. The module of the same name in
each code's folder answers it with a class `Rules`, built from the settings. The folder's `Code` gathers those classes.

Importing this package registers the codes below, and so gives the settings `code` and `seismic` their choices.
"""

from rcbridge.codes import bael, ec2, rpa
from rcbridge.codes.code import Code
from rcbridge.codes.registry import code_named, register, register_seismic, registered, unregister

__all__ = ["USUAL_PAIR", "Code", "code_named", "register", "registered", "unregister"]

register(ec2.CODE)
register(bael.CODE)
register_seismic(rpa.EDITION_1999)
register_seismic(rpa.EDITION_2024)

USUAL_PAIR = (bael.CODE, ec2.CODE)  # of a comparison: its base, then the code that is set against it
