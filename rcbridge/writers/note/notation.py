"""The engine's names for quantities, as each code writes them, in typst's mathematics."""

import re
import tomllib
from functools import cache
from typing import NamedTuple

from rcbridge.codes import code_named
from rcbridge.codes.code import COMMON_NOTATION, Code
from rcbridge.locales import words

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "eps": "ε", "epsilon": "ε", "zeta": "ζ", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ",
    "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "Omega": "Ω", "Sigma": "Σ", "Phi": "Φ", "inf": "∞",
}  # fmt: skip


class Notation(NamedTuple):
    """The tables of `codes/notation.toml`, with those of a code's own file laid over them."""

    symbols: dict[str, str]
    shared: dict[str, str]
    checks: dict[str, list[str]]
    topics: dict[str, str]


def notation_of(code: str) -> Notation:
    return _notation(code_named(code))


@cache
def _notation(code: Code) -> Notation:
    common, own = (tomllib.loads(path.read_text("utf-8")) for path in (COMMON_NOTATION, code.notation))
    return Notation(*(common[name] | own.get(name, {}) for name in Notation._fields))


def cited(reference: str, lang: str) -> str:
    """With the few words that a reference may hold in the reader's language."""
    return re.sub("Annex|Table", lambda word: words(f"note.cite_{word[0].lower()}", lang), reference)


def bare(name: str) -> str:
    """The same for the result `v_Rd,c` and the argument `v_Rdc`."""
    return name.replace(",", "").rstrip("_")


def written(name: str, code: str, shared: bool) -> str:
    """`shared` is for a step that belongs to no code. An empty answer means that the code has a number there."""
    tables = notation_of(code)
    for table in (tables.shared, tables.symbols) if shared else (tables.symbols,):
        if (found := table.get(name, table.get(name.replace(",", "")))) is not None:
            return found
    return name.rstrip("_")


@cache
def symbol(name: str) -> str:
    """`sigma_s,lim` gives `σ_"s,lim"`, and `A_sw/s` a quotient on one line."""
    if found := re.fullmatch(r"\((.+)\)_(.+)", name):
        return f"({symbol(found[1])})_{_index(found[2])}"
    if re.search(r"/\D", name):
        return r" \/ ".join(map(symbol, name.split("/")))
    if name.startswith("Delta_"):
        return f"Δ {symbol(name[6:])}"
    base, _, index = name.partition("_")
    if base in ("cot", "tan") and index:
        return f"{base} {symbol(index)}"
    primes, base = "'" * base.count("'"), base.replace("'", "")
    letter = _GREEK.get(base) or (base if len(base) == 1 else f'italic("{base}")')
    return letter + primes + (f"_{_index(index)}" if index else "")


def _index(text: str) -> str:
    return '"' + ",".join(_GREEK.get(part, part) for part in re.split("[,_]", text)) + '"'
