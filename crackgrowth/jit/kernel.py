"""Kernels: functions of records that are compiled when first used, each on its own."""

import ctypes
import importlib
import inspect
import threading
from collections.abc import Callable
from functools import cached_property
from types import FunctionType
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np
from llvmlite import binding
from numba.extending import register_jitable, typeof_impl

from . import interpreted
from .cache import compiled
from .fingerprint import fingerprint, reachable
from .native import INTERPRETED, external, numba_type
from .records import Address, Record, is_record

P = ParamSpec("P")
T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])

# "contract" allows fused multiply-adds, and assumes nothing finite.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}}
_LOADING = threading.RLock()


class Plug(Record):
    """A kernel with its constants, which other kernels `call` without knowing either. Empty, its code is 0."""

    code: Address = None
    constants: Address = None


class Kernel(Generic[P, T]):
    """A function whose annotations are its signature: records, int and float, giving one of the last two or None.

    Other kernels call it by its name, and it is then linked, not compiled again; or through a Plug.
    """

    def __init__(self, function: Callable[P, T]) -> None:
        self.function: Any = function
        self.__doc__, self.__module__, self.__name__ = function.__doc__, function.__module__, function.__name__
        *self._parameters, self._result = inspect.get_annotations(function, eval_str=True).values()
        self._callback: Any = None

    def __reduce__(self) -> Any:
        return _named, (self.__module__, self.__name__)

    @cached_property
    def signature(self) -> Any:
        return numba_type(self._result)(*map(numba_type, self._parameters))

    @cached_property
    def _reads(self) -> list[Any]:
        return reachable(self.function)

    @cached_property
    def digest(self) -> str:
        return fingerprint(self._reads, self.__module__, str(self.signature))

    @property
    def symbol(self) -> str:
        return f"{self.__name__}_{self.digest}"

    def _load(self) -> Any:
        with _LOADING:
            if self._callback is None:
                for value in self._reads:
                    if isinstance(value, Kernel):
                        value._load()
                self.function.__qualname__ = self.symbol
                callback = compiled(self.function, self.signature, _OPTIONS, self.digest)
                binding.add_symbol(self.symbol, callback.address)
                self._callback = callback
        return self._callback

    @cached_property
    def address(self) -> int:
        if INTERPRETED:
            interpreted.KERNELS[id(self)] = self
            return id(self)
        return self._load().address

    @cached_property
    def _entry(self) -> Any:
        kinds: dict[Any, Any] = {None: None, float: ctypes.c_double, int: ctypes.c_int64}
        prototype = ctypes.CFUNCTYPE(*(kinds.get(kind, ctypes.c_void_p) for kind in (self._result, *self._parameters)))
        return prototype(self.address)

    def bind(self, constants: Record) -> Plug:
        """A plug that runs this kernel with `constants` as its first argument."""
        if not isinstance(constants, self._parameters[0]):
            raise TypeError(f"{self.__name__} takes a {self._parameters[0].__name__}, not {type(constants).__name__}.")
        return Plug(self, constants)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> T:
        return self.at(*args)

    def at(self, *arguments: Any) -> Any:
        """Call it from Python, with the address of each record. Other threads run meanwhile."""
        if not INTERPRETED:
            return self._entry(*arguments)
        viewed = (
            interpreted.View(kind, int(value)) if is_record(kind) and not isinstance(value, interpreted.View) else value
            for kind, value in zip(self._parameters, arguments, strict=True)
        )
        with np.errstate(all="ignore"):
            return self.function(*viewed)


def _named(module: str, name: str) -> Kernel:
    return getattr(importlib.import_module(module), name)


@typeof_impl.register(Kernel)
def _typeof(value: Kernel, _context: Any) -> Any:
    return external(value.symbol, value.signature)


def kernel(function: Callable[P, T]) -> Kernel[P, T]:
    return Kernel(function)


def inlined(function: F) -> F:
    """A small function that is compiled into each kernel that calls it. In Python it stays as it is."""
    register_jitable(forceinline=True, no_cfunc_wrapper=True, **_OPTIONS)(function)
    return function


def specialised(template: Any, formula: Any) -> Kernel:
    """A kernel from a loop that calls `formula`, with that formula's name and first argument."""
    function = FunctionType(template.__code__, template.__globals__ | {"formula": inlined(formula)}, formula.__name__)
    first = inspect.get_annotations(formula, eval_str=True).get(formula.__code__.co_varnames[0])
    if not is_record(first):
        raise TypeError(f"Annotate the first argument of {formula.__name__} with the Record class of its constants.")
    function.__annotations__ = template.__annotations__ | {next(iter(template.__annotations__)): first}
    function.__doc__, function.__module__ = formula.__doc__, formula.__module__
    return Kernel(function)
