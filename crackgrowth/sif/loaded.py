"""A crack in its body under its load channels: one stage of a life."""

import copy
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ..engine.inputs import Case, Primary, Schedule, Size, Stage, TipRole
from ..engine.machine import Machine
from ..engine.outcomes import Probed
from ..model.cracks import Crack
from ..model.loads import Load
from .profiles import Profile
from .solution import Solution, starts_outside


class LoadedCrack:
    """Each load is one channel.

    moving   they follow the loading's multipliers; the first is its own load, whose primary stress they scale
    residual it stays, and is secondary
    origin   the crack that this one grew from, whose cracked surface the loads refer to
    """

    def __init__(
        self, solution: Solution, moving: Sequence[Load], residual: Load | None = None, origin: Crack | None = None
    ) -> None:
        self.solution, origin = solution, origin or solution.crack
        self.moving = [solution.profile(load, origin) for load in moving]
        self.constant = [] if residual is None else [solution.profile(residual, origin).secondary()]

    def under_first(self) -> "LoadedCrack":
        """The same with only the loading's own load among the moving channels."""
        same = copy.copy(self)
        same.moving = self.moving[:1]
        return same

    @property
    def profiles(self) -> list[Profile]:
        return self.moving + self.constant

    @property
    def from_outer(self) -> bool:
        """Whether the kernels' x starts at the outer surface."""
        return starts_outside(self.solution.crack)

    @property
    def notes(self) -> list[str]:
        return [note for profile in self.profiles for note in profile.notes]

    def stage(self, number: int = 0, surface_factor: Any = 1.0) -> Stage:
        """The engine's record, as yet with no limit load, toughness or successor."""
        solution, r_dependent = self.solution, isinstance(surface_factor, str)
        at_surface = (1.0, True) if r_dependent else (surface_factor, False)
        channels = [
            p.channel(solution.body, self.from_outer, i < len(self.moving)) for i, p in enumerate(self.profiles)
        ]
        steady = sum(self.constant, Profile())
        return Stage(
            number,
            solution.front,
            [TipRole(tip.drives, *(at_surface if tip.at_surface else ())) for tip in solution.tips],
            len(solution.tips),
            solution.valid,
            channels,
            curved=not all(profile.is_linear for profile in self.profiles),
            bent=any(profile.is_bent for profile in self.profiles),
            end_reach=solution.end_reach,
            end_length=solution.end_length,
            opens_at_end=solution.opens_at_end,
            reach_is_depth=solution.reach_is_depth,
            through_wall=solution.through_wall,
            unit=Primary(self.moving[0].membrane, self.moving[0].bending),
            steady=Primary(steady.membrane, steady.bending),
        )

    @cached_property
    def _machine(self) -> Machine:
        stage = self.stage()
        return Machine(Case(stage, schedule=Schedule()), [stage])

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_machine"}

    def probe(self, size: Size) -> Probed:
        """K of the moving and of the constant channels. The sizes may be arrays."""
        return self._machine.probe(0, size)
