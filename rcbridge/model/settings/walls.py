"""Settings of walls."""

from dataclasses import dataclass

from rcbridge.model.settings.spec import choice


@dataclass(frozen=True)
class WallSettings:
    wall_mesh: str = choice("auto", "always", aliases={"toujours": "always"})
