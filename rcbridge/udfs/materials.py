"""Concrete and steel."""

import math

from rcbridge.model.settings import parse_setting
from rcbridge.udfs.project import Project
from rcbridge.udfs.table import entry, number


@entry("named")
def RC_MATERIAL(project: Project, age: float | None = None) -> dict[str, float]:
    aged = project.under(Project(dict([parse_setting("age", age)]))) if age else project
    return aged.rules.materials.properties()


@entry()
def RC_CREEP(project: Project, h0: float, age: float = math.inf) -> float:
    return number(project.rules.materials.creep(h0, age))


@entry()
def RC_SHRINKAGE(project: Project, h0: float, age: float = math.inf) -> float:
    return 1e3 * number(project.rules.materials.shrinkage(h0, age))
