"""The JSON document of a comparison."""

from collections.abc import Mapping

from rcbridge.codes import Code
from rcbridge.costing.comparison import Comparison, Pair, Side, Tally
from rcbridge.costing.takeoff import metres
from rcbridge.locales import render
from rcbridge.writers.comparison.wording import reason_text
from rcbridge.writers.flat import plain_value
from rcbridge.writers.json_document import FORMAT, Document, design_document

_AMOUNTS = ("steel_kg", "theoretical_kg", "concrete_m3", "formwork_m2", "steel_kg_m3", "mean_diameter_mm")


def comparison_document(comparison: Comparison, lang: str) -> Document:
    codes = comparison.codes

    def explained(tally: Tally, pairs: list[Pair]) -> Document:
        return _tally(codes, tally) | {"causes_kg": _plain(comparison.causes_of(pairs))}

    return {
        "format": FORMAT,
        **_by_code(codes, *(design_document(design, lang) for design in comparison.designs)),
        "comparison": {
            "currency": comparison.model.settings.currency,
            "messages": [
                {"code": m.code, "level": m.level, "text": render(m.text, lang), "member": m.member, "where": m.where}
                for m in comparison.own_messages
            ],
            "pairing": [pairing._asdict() for pairing in comparison.pairings],
            "total": explained(comparison.total, list(comparison.compared)),
            "by_kind": {kind: explained(comparison.by_kind[kind], pairs) for kind, pairs in comparison.kinds.items()},
            "by_storey": {storey: _tally(codes, tally) for storey, tally in comparison.by_storey.items()},
            "by_cracking": {name: _tally(codes, tally) for name, tally in comparison.by_cracking.items()},
            "unseparated": comparison.unseparated,
            "left_out": [
                _named(pair)
                | _by_code(codes, pair.base.status, pair.other.status)
                | {"reason": reason_text(pair, lang)}
                for pair in comparison.left_out
            ],
            "by_member": [
                _named(pair) | _governed(pair, explained(comparison.tally([pair]), [pair]))
                for pair in comparison.compared
            ],
        },
    }


def _by_code(codes: tuple[Code, Code], base: object, other: object) -> Document:
    """Under each code's name. The format puts the base last."""
    return {codes[1].name: other, codes[0].name: base}


def _named(pair: Pair) -> Document:
    return {"id": pair.member.id, "kind": pair.member.kind, "storey": pair.member.storey, "count": pair.member.count}


def _governed(pair: Pair, found: Document) -> Document:
    for code, result in zip(pair.codes, pair.results, strict=True):
        found[code.name]["governs"] = result.governs
    del found["members"]
    return found


def _tally(codes: tuple[Code, Code], tally: Tally) -> Document:
    return {
        "members": tally.members,
        **_by_code(codes, _side(tally.base), _side(tally.other)),
        "difference_kg": plain_value(tally.difference_kg),
        "saving_pct": plain_value(tally.saving_pct),
    }


def _side(side: Side) -> Document:
    takeoff = side.takeoff
    by_diameter = [
        _plain({"diameter_mm": size, "length_m": metres(size, kg), "mass_kg": kg})
        for size, kg in takeoff.by_diameter.items()
    ]
    amounts = {name: getattr(takeoff, name) for name in _AMOUNTS}
    return _plain(amounts | side.costs._asdict()) | {"by_diameter": by_diameter}


def _plain(values: Mapping[str, float | None]) -> Document:
    return {name: plain_value(value) for name, value in values.items()}
