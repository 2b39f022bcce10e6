"""When a run should stop."""

from dataclasses import dataclass

from .checks import Checked, Quantity
from .units import LENGTH


@dataclass(frozen=True)
class Stop(Checked):
    """Limits on the crack's size or the cycles. The run stops at the first that is reached, or at failure."""

    a: Quantity = None
    c: Quantity = None
    cycles: Quantity = None

    def __post_init__(self) -> None:
        self._take("a", LENGTH, optional=True)
        self._take("c", LENGTH, optional=True)
        self._take("cycles", optional=True)
