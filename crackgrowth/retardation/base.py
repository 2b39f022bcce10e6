"""What every retardation model has."""

from typing import Any, ClassVar

from ..jit import Kernel, Plug
from ..model.checks import Checked


class Retardation(Checked):
    kernel: ClassVar[Kernel]
    zone: float

    def constants(self) -> Any:
        """The record that the model's kernel reads, with the coefficient `zone`."""
        raise NotImplementedError

    def _plug(self, yield_strength: Any) -> Plug:
        constants = self.constants()
        constants.zone = constants.zone / yield_strength**2
        return self.kernel.bind(constants)
