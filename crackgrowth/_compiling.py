"""Tells the user when numba has to compile, which is the only time a small run is slow."""

import sys
from typing import Any

from numba.core import event


class _Notice(event.Listener):
    def __init__(self) -> None:
        self.said = False

    def on_start(self, compilation: Any) -> None:
        module = getattr(getattr(compilation.data["dispatcher"], "py_func", None), "__module__", None)
        if not self.said and str(module).startswith("crackgrowth.kernels"):
            self.said = True
            print("crackgrowth: compiling kernels on their first use. This takes up to 30 s.", file=sys.stderr)

    def on_end(self, compilation: Any) -> None:
        """Nothing is said when it is done."""


def announce_compilation() -> None:
    event.register("numba:compile", _Notice())
