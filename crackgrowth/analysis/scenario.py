"""A whole problem: a cracked body, its material and its loading."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import InputError
from ..model.bodies import Body
from ..model.checks import Checked, expect, in_batch, in_mm, require
from ..model.cracks import BetaCrack, Crack
from ..model.loading import Loading, Stop
from ..model.loads import Load
from ..model.material import Material
from ..model.paths import check_path, replaced, walk
from ..model.retardation import Retardation
from ..sif.stages import check_fit, wall_of
from .plan import CRITERIA, stages_of

if TYPE_CHECKING:
    from .result import Result


@dataclass(frozen=True)
class Scenario(Checked):
    """A crack growth problem.

    residual          a load that stays constant; it counts in K, but not towards collapse
    solution          the K solution by name, for the first crack
    surface_factor    multiplies dK at a surface crack's point B: a number, or "r-dependent"
    criterion         "lefm" (K against toughness, and collapse), or the assessment diagram "bs7910" or "r6".
                      Left out, it is "lefm" for `run` and "bs7910" for `leak_before_break`.
    growth_increment  go through every cycle in order, refreshing K when the crack has grown by this fraction:
                      0 is every cycle, and 0.05 imitates AFGROW's default. Left out, the engine chooses.
    """

    body: Body
    crack: Crack
    material: Material
    loading: Loading
    residual: Load | None = None
    retardation: Retardation | None = None
    solution: str | None = None
    surface_factor: float | str = 1.0
    stop: Stop | None = None
    criterion: str | None = None
    growth_increment: float | None = None

    def __post_init__(self) -> None:
        check_fit(self.body, self.crack)
        expect("material", self.material, Material, "load_material(name) or Material(law)")
        expect("loading", self.loading, Loading, "ConstantAmplitude(load, R), a Spectrum or a Transient")
        expect("residual", self.residual, Load | None, "a load such as Tension('50 MPa')")
        expect(
            "retardation", self.retardation, Retardation | None, "Willenborg(), Wheeler(exponent) or Closure(opening)"
        )
        expect("stop", self.stop, Stop | None, "Stop(a=..., c=..., cycles=...)")
        if not in_batch() and any(np.ndim(getattr(self.crack, size, 0)) for size in "ac"):
            raise InputError("crack.a and crack.c must be single values in a Scenario. For several, use sweep.")
        if isinstance(self.surface_factor, str):
            self._choose("surface_factor", "r-dependent")
        else:
            self._take("surface_factor")
            self._insist("surface_factor", self.surface_factor <= 2, "2 at most; the usual value is 0.9 or 1")
        self._take("growth_increment", sign="non-negative", optional=True)
        if self.growth_increment is not None:
            self._insist("growth_increment", self.growth_increment <= 0.25, "a fraction from 0 to 0.25")
        if self.criterion is not None:
            self._choose("criterion", *CRITERIA)
        if self.criterion in ("bs7910", "r6"):
            self.material.need(f"criterion = {self.criterion!r}", "yield_strength", "ultimate_strength", "toughness")
        if self.retardation is not None:
            self.material.need("Retardation", "yield_strength")
        self._check_stop()
        self.loading.check_use(self)
        stages_of(self)

    def _check_stop(self) -> None:
        if self.stop is None:
            return
        for size, other in ("ac", "ca"):
            if getattr(self.stop, size) is not None and not hasattr(self.crack, size):
                raise InputError(f"Stop.{size}: a {type(self.crack).__name__} has no {size}. Give Stop({other}=...).")
        if self.stop.a is not None and not isinstance(self.crack, BetaCrack):
            a, (name, wall) = self.stop.a, wall_of(self.body, self.crack)
            require(
                a <= wall * (1 + 1e-9), lambda at: f"Stop.a = {in_mm(at(a))} exceeds the {name}, {in_mm(at(wall))}."
            )

    @property
    def input_notes(self) -> list[str]:
        """The doubts that any of the inputs raised."""
        return [note for _, part in walk(self) if isinstance(part, Checked) for note in part.notes]

    def replace(self, changes: Mapping[str, Any] | None = None, /, **fields: Any) -> "Scenario":
        """A copy with other inputs: `replace({"crack.a": "2 mm"})`, or `replace(stop=Stop(cycles=1e5))`."""
        changes = {**(changes or {}), **fields}
        for path in changes:
            check_path(self, path)
        return replaced(self, changes)

    def run(self, progress: bool = True) -> "Result":
        """Grow the crack until it fails, stops growing or reaches a limit. A long run shows its progress."""
        from .life import run

        return run(self, progress)
