"""No state of the cache costs more than a compilation."""

import os
import subprocess
import sys
from types import FunctionType

import pytest

from crackgrowth.jit import Record, inlined, kernel

JOB = "import crackgrowth; print(crackgrowth.rainflow([0, 3]).tolist())"


def compiles(cache, before=""):
    """Run a small job in a new process, and say whether it had to compile."""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    done = subprocess.run([sys.executable, "-c", before + JOB], capture_output=True, text=True, env=environment)
    assert (done.returncode, done.stdout) == (0, "[[3.0, 0.0, 0.5]]\n") and "Traceback" not in done.stderr
    return "compiling" in done.stderr


def flip_the_machine_code(data):
    start = data.index(b"\x7fELF" if sys.platform == "linux" else b"count_rainflow")
    return data[: start + 64] + bytes(byte ^ 0x55 for byte in data[start + 64 : start + 600]) + data[start + 600 :]


def test_a_damaged_cache_is_made_again(tmp_path):
    assert [compiles(tmp_path), compiles(tmp_path)] == [True, False]
    for pattern, damage in (
        ("*.nbi", lambda data: data[:40]),
        ("*.nbc", flip_the_machine_code),
        ("*.nbc", lambda _: b""),
    ):
        (path,) = tmp_path.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        assert compiles(tmp_path)
    assert not compiles(tmp_path)


@pytest.mark.parametrize("failing", ["os.makedirs", "os.replace"], ids=["no folder can be written", "the disk is full"])
def test_a_cache_that_cannot_be_written(tmp_path, failing):
    refusal = f"import os, numba, pandas\ndef refuse(*a, **k): raise OSError(30, 'refused')\n{failing} = refuse\n"
    assert compiles(tmp_path, refusal) and not list(tmp_path.rglob("*.nbc"))


class Pair(Record):
    first: float
    second: float


class Swapped(Record):
    second: float
    first: float


SCALE = 2.0


@inlined
def helper(x):
    return SCALE * x


def formula(pair: Pair) -> float:
    return helper(pair.first)


def variant(function, annotations=None, **changes):
    copy = FunctionType(function.__code__, function.__globals__ | changes)
    copy.__annotations__ = function.__annotations__ | (annotations or {})
    return copy


def test_a_kernel_is_cached_under_all_that_it_depends_on():
    changed = [
        variant(formula, helper=lambda x: SCALE * x + 1),
        variant(formula, helper=variant(helper, SCALE=3.0)),
        variant(formula, {"pair": Swapped}),
    ]
    assert kernel(variant(formula)).digest == kernel(variant(formula, UNUSED=1)).digest
    assert len({kernel(function).digest for function in (variant(formula), *changed)}) == 4


def test_a_caller_is_cached_under_its_callee():
    callees = [kernel(variant(formula, helper=variant(helper, SCALE=scale))) for scale in (2.0, 3.0)]
    assert len({kernel(variant(formula, helper=callee)).digest for callee in callees}) == 2
