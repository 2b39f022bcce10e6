"""What every check has in common."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).parents[1]
DATA = Path(__file__).parent / "data"
PUBLISHED = ROOT.parent / "shared"  # the published tables, which are not ours to distribute


@dataclass(frozen=True)
class Check:
    name: str
    reference: str
    result: str
    target: str = ""
    met: bool | None = None  # None where a figure is reported without a target


def table(name: str) -> pd.DataFrame:
    """A published table, without the rows that its transcription flags."""
    frame = pd.read_csv(PUBLISHED / "reference" / name)
    return frame[frame.flag.isna()] if "flag" in frame else frame


def paper(name: str) -> str:
    return (PUBLISHED / "papers" / name).read_text(encoding="utf-8")


def percent(value: float) -> str:
    return (
        f"{100 * value:+.3f} %"
        if abs(value) < 1e-3
        else f"{100 * value:+.2f} %"
        if abs(value) < 0.1
        else f"{100 * value:+.0f} %"
    )


def spread(errors: object) -> str:
    errors = np.asarray(errors)
    median = 100 * np.median(abs(errors))
    return f"{errors.size} values, {percent(errors.min())} to {percent(errors.max())}, median size {median:.2f} %"


def within(name: str, reference: str, errors: object, limit: float) -> Check:
    errors = np.atleast_1d(np.asarray(errors, float))
    result = spread(errors) if errors.size > 1 else percent(errors[0])
    return Check(name, reference, result, f"{100 * limit:g} %", bool(np.all(abs(errors) <= limit)))
