"""The K solutions that a crack can grow by. To add one, write its file and name it in SOLUTIONS."""

from ...errors import InputError
from ...model.bodies import Body
from ...model.checks import choice, expect
from ...model.cracks import Crack
from ..solution import Solution
from .beta_table import BetaTable
from .centre_crack import CentreCrack
from .compact import Compact
from .edge import Edge
from .embedded import Embedded
from .long_crack import Long
from .nabavi_shahani import NabaviShahani
from .newman_raju import NewmanRaju
from .surface_tables import SurfaceTables
from .through_wall import ThroughWall

# The first that fits a body and a crack is their default.
SOLUTIONS: list[type[Solution]] = [
    SurfaceTables,
    NewmanRaju,
    NabaviShahani,
    Long,
    Edge,
    Compact,
    BetaTable,
    CentreCrack,
    ThroughWall,
    Embedded,
]


def _pair(body: Body, crack: Crack) -> str:
    return f"{type(crack).__name__} in a {type(body).__name__}"


def _fitting(body: Body, crack: Crack) -> dict[str, type[Solution]]:
    for_body = [kind for kind in SOLUTIONS if isinstance(body, kind.bodies)]
    if fitting := {kind.name: kind for kind in for_body if isinstance(crack, kind.cracks)}:
        return fitting
    cracks = ", ".join(dict.fromkeys(kind.cracks.__name__ for kind in for_body))
    raise InputError(f"There is no solution for crack = {_pair(body, crack)}. That body takes: {cracks}.")


def check_fit(body: Body, crack: Crack) -> None:
    """Refuse a crack that does not lie within its body."""
    expect("body", body, Body, "a Plate, Cylinder, Sphere or CompactTension")
    expect("crack", crack, Crack, "a crack such as SurfaceCrack(a='1 mm', c='2 mm')")
    next(iter(_fitting(body, crack).values())).check_fit(body, crack)


def solution_for(body: Body, crack: Crack, name: str | None = None) -> Solution:
    fitting = _fitting(body, crack)
    name = next(iter(fitting)) if name is None else choice(f"For {_pair(body, crack)}, solution", name, fitting)
    return fitting[name](body, crack)
