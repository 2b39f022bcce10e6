"""What every result can do. This is the one place where the analyses reach up to the reports, on demand."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _present() -> Any:
    from ..report import present

    return present


class Presentable:
    """`units` is "mm-MPa", "m-MPa" or "in-ksi"."""

    def summary(self, units: str = "mm-MPa") -> str:
        """The text that `print` shows."""
        return _present().text(self, units)

    def plot(self, units: str = "mm-MPa") -> "Figure":
        """A matplotlib figure with the result's curves."""
        return _present().plot(self, units)

    def to_dict(self) -> dict[str, Any]:
        """The inputs, the version, the findings in m and MPa, and the warnings, ready for JSON."""
        return _present().record(self)

    def save(self, directory: str | os.PathLike[str], units: str = "mm-MPa") -> list[Path]:
        """Write result.json, report.html, and the tables and plots. Only files of an earlier save are replaced."""
        return _present().save(self, Path(directory), units)

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        return _present().html_fragment(self, "mm-MPa")
