"""What every result can do. This is the one place where the analyses reach up to the reports, on demand."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def present() -> Any:
    from ..report import present as module

    return module


class Presentable:
    """`units` is "mm-MPa", "m-MPa" or "in-ksi"."""

    def summary(self, units: str = "mm-MPa") -> str:
        """The text that `print` shows."""
        return present().text(self, units)

    def plot(self, units: str = "mm-MPa") -> "Figure":
        """A matplotlib figure with the result's curves."""
        return present().plot(self, units)

    def to_dict(self) -> dict[str, Any]:
        """The inputs, the version, the findings in m and MPa, and the warnings, ready for JSON."""
        return present().record(self)

    def save(self, directory: str | os.PathLike[str], units: str = "mm-MPa") -> list[Path]:
        """Write result.json, report.html, and the tables and plots. Only files of an earlier save are replaced."""
        return present().save(self, Path(directory), units)

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        return present().html_fragment(self, "mm-MPa")
