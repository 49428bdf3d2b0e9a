"""Settings of the ground: under footings, and behind walls."""

from dataclasses import dataclass

from rcbridge.model.settings.spec import amount, choice

_STATES = {"ELU": "uls", "ultimate": "uls", "ELS": "service", "SLS": "service", "characteristic": "service"}


@dataclass(frozen=True)
class GroundSettings:
    soil_pressure: float | None = amount(
        None,
        0.02,
        10,
        "pressure",
        synonyms=("contrainte du sol", "contrainte sol", "sigma sol", "q sol", "taux de travail", "bearing pressure"),
    )
    soil_state: str | None = choice(None, "uls", "service", aliases=_STATES, synonyms=("état sol",))
    soil_weight: float = amount(20e-6, 10e-6, 28e-6, "unit_weight", synonyms=("poids volumique sol", "gamma sol"))
    earth_coefficient: float = amount(0.5, 0.15, 1.5, synonyms=("K0", "coefficient de poussée"))
    footing_on: str = choice(
        "blinding", "soil", aliases={"béton de propreté": "blinding", "propreté": "blinding", "sol": "soil"}
    )
