"""What every loading has."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ..engine.inputs import Schedule
from ..model.bodies import Body
from ..model.checks import Checked, Quantity, expect
from ..model.loads import Load
from ..model.material import Material
from ..model.units import TIME


class Setting(NamedTuple):
    """What a loading acts on, and how it is to be gone through."""

    body: Body
    material: Material
    from_outer: Sequence[bool]  # for each stage: whether its x starts at the outer surface
    in_order: bool  # every cycle in turn, whatever the loading
    interacts: bool  # an overload retards the cycles after it


class Drive(NamedTuple):
    schedule: Schedule
    single: tuple[float, float]  # the integrator's tolerance and longest step, for one life
    batch: tuple[float, float]
    notes: Sequence[str] = ()
    can_interact: bool = False  # its cycles are whole and in order, so an overload can retard the next


class Loading(Checked):
    """A load, and the multiples of it that make up one repeating pass."""

    load: Load
    duration: Quantity

    def _take_load(self) -> None:
        expect(
            f"{type(self).__name__}.load", self.load, Load, "a load such as Pressure('20 MPa') or Tension('100 MPa')"
        )
        self._take("duration", TIME, optional=True)

    def check_use(self, scenario: Any) -> None:
        """Refuse a scenario that this kind of loading cannot drive."""

    @property
    def cycles_per_pass(self) -> float:
        return 1.0

    @property
    def _extremes(self) -> tuple[Any, Any]:
        """The highest and the lowest multiple of `load`."""
        return 1.0, 0.0

    @property
    def _moving(self) -> list[Load]:
        """A load for each channel that moves. The first is `load`."""
        return [self.load]

    def _drive(self, setting: Setting) -> Drive:
        raise NotImplementedError

    def _cost(self, varied: Collection[str]) -> int:
        """Roughly how many lives of constant amplitude one of its lives costs, when these inputs vary."""
        return 1
