"""The decorators that every kernel uses."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

njit: Any = numba.njit  # its type stubs do not list every option
Array = NDArray[np.float64]
F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so they go without reference counting (_nrt), which would cost an atomic
# operation for each array at each call. "contract" allows fused multiply-adds and assumes nothing finite.
_OPTIONS = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"contract"},
    "_nrt": bool(numba.config.BOUNDSCHECK),  # type: ignore[attr-defined]
    "no_cfunc_wrapper": True,
}


def source_digest(folder: Path = Path(__file__).parent) -> str:
    """A fingerprint of every kernel file."""
    return hashlib.sha256(b"".join(f.read_bytes() for f in sorted(folder.glob("*.py")))).hexdigest()[:12]


_DIGEST = source_digest()


def _once(dispatcher: Any) -> Any:
    """Compile one version for all constant arguments, where numba would compile one for each value."""
    if not hasattr(dispatcher, "get_call_template"):  # NUMBA_DISABLE_JIT
        return dispatcher
    template = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: template([types.unliteral(arg) for arg in args], kws)
    return dispatcher


def kernel(function: F) -> F:
    """A kernel that only other kernels call. Calling it from Python is not possible."""
    return cast(F, _once(njit(no_cpython_wrapper=True, **_OPTIONS)(function)))


def inlined(function: F) -> F:
    """A small kernel on a hot path."""
    return cast(F, _once(njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function)))


def pasted(function: F) -> F:
    """A kernel with one caller, pasted into it. Numba optimises everything below each separate function afresh,
    so near the top of the call tree this saves seconds of compilation."""
    return cast(F, njit(inline="always", **_OPTIONS)(function))


def entry(function: F) -> F:
    """A kernel that Python calls, cached on disk.

    Numba's cache watches only the function's own file. The digest goes into the cache's file name, so that
    a change in any callee leaves no stale machine code in use.
    """
    function.__qualname__ += "_" + _DIGEST
    return cast(F, njit(cache=True, **_OPTIONS)(function))


@intrinsic
def _address(_typing: Any, array: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return context.make_array(signature.args[0])(context, builder, args[0]).data

    return (types.CPointer(array.dtype)(array), generate) if array.layout == "C" else None


# An entry passes its flat arrays on as bare addresses. An array is seven words at each call and a dozen instructions
# at each index, which slows both the kernels and their compilation. Where the checks are wanted, it stays an array.
flat = cast("Callable[[Array], Array]", _address)
if numba.config.DISABLE_JIT or numba.config.BOUNDSCHECK:  # type: ignore[attr-defined]
    flat = inlined(lambda array: array)
