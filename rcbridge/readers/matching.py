"""Finding the member that a row speaks of."""

from collections.abc import Iterator

from rcbridge.model.stated import StatedMember


class Roster:
    """Members by every name that they answer to. A GlobalId comes first, then an id, a Tag and a Name."""

    def __init__(self) -> None:
        self.members: list[StatedMember] = []
        self.elements: set[int] = set()  # those that a model holds
        self._exact: dict[str, dict[int, float]] = {}
        self._loose: dict[str, dict[int, float]] = {}

    def add(self, member: StatedMember, element: bool = False) -> int:
        self.members.append(member)
        index = len(self.members) - 1
        if element:
            self.elements.add(index)
        self.name(index, member, element)
        return index

    def name(self, index: int, member: StatedMember, element: bool = False) -> None:
        """Let the member at `index` answer to the names of `member`."""
        for name, rank in _names(member, element):
            tables = [(self._exact, name)] if rank == 0 else [(self._exact, name), (self._loose, _loose(name))]
            for table, key in tables:
                ranks = table.setdefault(key, {})
                ranks[index] = min(rank, ranks.get(index, rank))

    def find(self, name: str, storey: str | None = None) -> list[int]:
        """More than one is an ambiguity. Case, spaces and leading zeros count only where they tell members apart."""
        ranks = self._exact.get(name) or self._loose.get(_loose(name)) or {}
        if storey and len(ranks) > 1:
            wanted = _loose(storey)
            ranks = {i: rank for i, rank in ranks.items() if _loose(self.members[i].storey or "") == wanted} or ranks
        best = min(ranks.values(), default=0)
        return [index for index, rank in ranks.items() if rank == best]


def _names(member: StatedMember, element: bool) -> Iterator[tuple[str, float]]:
    if member.global_id:
        yield member.global_id, 0
    if not element:
        yield member.id, 1
    for place, name in enumerate((*member.aliases, member.id, member.name)):
        if name and name != member.global_id:
            yield name, 100 if name == member.name else 2 + place


def _loose(name: str) -> str:
    name = "".join(name.split()).casefold()
    return name.lstrip("0") or "0" if name.isdigit() else name


def same_storey(one: str | None, other: str | None) -> bool:
    """True too where either is not given."""
    return not one or not other or _loose(one) == _loose(other)
