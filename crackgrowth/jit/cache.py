"""Compiling a kernel through numba's cache, such that no state of that cache costs more than a compilation."""

import contextlib
import hashlib
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numba
from numba.core import event


class _Notice(event.Listener):
    """Tells the user when numba has to compile, which is the only time a small run is slow."""

    said = False

    def on_start(self, _step: Any) -> None:
        if not _Notice.said:
            _Notice.said = True
            print("crackgrowth: compiling the kernels for this kind of job. That takes some seconds.", file=sys.stderr)

    def on_end(self, _step: Any) -> None:
        """Nothing is said when it is done."""


class _Entry:
    """A kernel's files in the cache, and a seal of their checksum. Damaged machine code would crash Python."""

    def __init__(self, function: Callable[..., Any], digest: str) -> None:
        self._folder = Path(str(numba.njit(cache=True)(function).stats.cache_path))
        self._digest = digest
        self._seal = self._folder / f"{function.__qualname__}.py{sys.version_info[0]}{sys.version_info[1]}.sha256"

    def _files(self) -> list[Path]:
        return sorted(self._folder.glob(f"*{self._digest}*.py{sys.version_info[0]}{sys.version_info[1]}*.nb[ic]"))

    def _checksum(self) -> bytes:
        return hashlib.sha256(b"".join(path.read_bytes() for path in self._files())).hexdigest().encode()

    def discard_if_damaged(self) -> None:
        with contextlib.suppress(OSError):
            if self._seal.read_bytes() == self._checksum():
                return
        for path in self._files():
            path.unlink(missing_ok=True)

    def seal(self) -> None:
        with contextlib.suppress(OSError):
            self._seal.write_bytes(self._checksum())


def compiled(function: Callable[..., Any], signature: Any, options: Mapping[str, Any], digest: str) -> Any:
    """The function as a C callback. `digest`, which must be in its name, tells its files from all others."""
    with event.install_listener("numba:run_pass", _Notice()):
        # Numba raises all kinds of error for a cache: no folder to write in, a full disk, a file of another version.
        # An error in the kernel itself comes again below.
        with contextlib.suppress(Exception):
            entry = _Entry(function, digest)
            entry.discard_if_damaged()
            callback = numba.cfunc(signature, cache=True, **options)(function)
            if not callback.cache_hits:
                entry.seal()
            return callback
        return numba.cfunc(signature, **options)(function)
