"""Stress profiles from files."""

import numpy as np

from ..model.loads import StressProfile
from ..model.units import LENGTH, STRESS, Stated, unit_system
from .files import PathLike
from .table import read_table


def read_stress_profile(
    path: PathLike,
    units: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> StressProfile:
    """A table of depth and stress. `units` ("mm-MPa", "m-MPa" or "in-ksi") serves where the header states none."""
    table, system = read_table(path, sheet, decimal, encoding), unit_system(units) if units else None
    depth, stress = table.find("x|z|depth|distance|position"), table.find(r"s|σ|sigma\w*|\w*stress")
    if len(table.numeric) == 2 and (depth is not None or stress is not None or not table.names):
        if depth is None:
            depth = next(j for j in table.numeric if j != stress)
        if stress is None:
            stress = next(j for j in table.numeric if j != depth)
    if depth is None or stress is None:
        raise table.error("a stress profile needs the columns 'depth' and 'stress'")
    how = "units='mm-MPa', 'm-MPa' or 'in-ksi', or a header such as 'depth [mm]'"
    x = table.numbers(depth) * table.scale(depth, LENGTH, system.length if system else None, how)
    values = table.numbers(stress) * table.scale(stress, STRESS, system.stress if system else None, how)
    if len(x) > 1 and x[0] > x[-1]:
        x, values = x[::-1], values[::-1]
    elif np.any(np.diff(x) < 0):
        raise table.error("the depth goes back", int(np.argmax(np.diff(x) < 0)) + 1)
    return StressProfile([Stated(v) for v in x], [Stated(v) for v in values])
