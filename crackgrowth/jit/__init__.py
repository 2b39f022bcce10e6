"""What kernels are written with: named records, decorators, and calls by address. Nothing here knows of cracks."""

from .kernel import Kernel, Plug, inlined, kernel, specialised
from .lanes import Lanes, filled, lanes_of, load, store, total, where
from .maths import exp, log, power
from .native import assign, call, clear, fetch, local, numbers, value_of
from .packing import Memory, scratch, stacked
from .records import LANES, Address, Record, Rows, Unset

__all__ = [
    "LANES",
    "Address",
    "Kernel",
    "Lanes",
    "Memory",
    "Plug",
    "Record",
    "Rows",
    "Unset",
    "assign",
    "call",
    "clear",
    "exp",
    "fetch",
    "filled",
    "inlined",
    "kernel",
    "lanes_of",
    "load",
    "local",
    "log",
    "numbers",
    "power",
    "scratch",
    "specialised",
    "stacked",
    "store",
    "total",
    "value_of",
    "where",
]
