"""Files in: each reader converts its source to the units, signs and axes of the model."""

import rcbridge.codes  # noqa: F401  (gives the settings `code` and `seismic` their choices)
