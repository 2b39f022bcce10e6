"""What every loading has."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any, NamedTuple

import numpy as np

from ..engine.inputs import Schedule
from ..errors import InputError, UnitWarning
from ..model.bodies import Body
from ..model.checks import Checked, Quantity, Sign, expect, quantity, warn
from ..model.loads import Load, pressures_in
from ..model.material import Material
from ..model.units import NUMBER, TIME, Stated
from ..model.values import states_unit, to_number

_LIKE_YEARS = 100
_CYCLES = replace(NUMBER, name="a number of cycles or a time", example="40 year")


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

    def _cycles_in(self, name: str, value: Quantity, sign: Sign = "positive") -> float:
        """An argument that is a number of cycles, or a time."""
        try:
            seconds = to_number(value, TIME)[0] if states_unit(value) or isinstance(value, timedelta) else None
        except InputError:
            seconds = None
        if seconds is None:
            cycles = quantity(name, value, _CYCLES, sign)
            bare = not (states_unit(value) or isinstance(value, Stated))
            if bare and self.duration is not None and 0 < cycles <= _LIKE_YEARS:
                warn(
                    f"{name} = {cycles:g} has no unit, so it means cycles. For a time, write '{cycles:g} year'.",
                    UnitWarning,
                )
            return cycles
        if self.duration is None:
            raise InputError(
                f"{name} = {value!r} is a time, but the loading has no duration. Give it one, or give cycles."
            )
        return Stated(quantity(name, value, TIME, sign) / self.duration * self.cycles_per_pass)

    @property
    def _extremes(self) -> tuple[Any, Any]:
        """The highest and the lowest multiple of `load`."""
        return 1.0, 0.0

    @property
    def _pressures(self) -> np.ndarray:
        """Rows of inner and outer pressure, among which are the extremes."""
        return np.outer(self._extremes, pressures_in(self.load))

    @property
    def _standing(self) -> Load | None:
        """What it holds besides multiples of `load`, at its least favourable for a leak."""
        return None

    @property
    def _moving(self) -> list[Load]:
        """A load for each channel that moves. The first is `load`."""
        return [self.load]

    def _drive(self, setting: Setting) -> Drive:
        raise NotImplementedError

    def _cost(self, varied: Collection[str]) -> int:
        """Roughly how many lives of constant amplitude one of its lives costs, when these inputs vary."""
        return 1
