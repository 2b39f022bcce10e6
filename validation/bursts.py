"""The burst pressures of intact pipes."""

from collections.abc import Iterator

import numpy as np

import crackgrowth as cg

from .common import Check, percent, table

_NO_FLAW = 1e-5  # m
_TOUGH = "1e5 MPa*m^0.5"  # so that only collapse counts


def _summary(errors: np.ndarray) -> str:
    return f"{percent(errors.min())} to {percent(errors.max())}, mean {percent(errors.mean())}"


def intact_pipes() -> Iterator[Check]:
    tests = table("measured/pipe-bursts.csv").query("kind == 'intact'")
    pipes = [
        (
            cg.Cylinder(f"{test.od_mm / 2 - test.t_mm} mm", f"{test.t_mm} mm"),
            cg.Material(cg.Paris(1e-11, 3), test.yield_MPa, test.uts_MPa, _TOUGH),
        )
        for test in tests.itertuples()
    ]
    measured, reference = tests.burst_MPa.to_numpy(), f"{len(tests)} intact pipes, X46 to X80"
    for orientation in ("axial", "circumferential"):
        cracks = cg.SurfaceCrack(_NO_FLAW, _NO_FLAW, "outer", orientation), cg.ThroughCrack(_NO_FLAW, orientation)
        cracks += (
            cg.LongCrack(_NO_FLAW, "outer", orientation),
            cg.EmbeddedCrack(_NO_FLAW, _NO_FLAW, 0.003, 0, orientation),
        )
        limits = [max(cg.failure_pressure(body, crack, steel) for crack in cracks) for body, steel in pipes]
        errors = limits / measured - 1
        name = f"`failure_pressure`, the highest for any {orientation} crack of 10 µm"
        yield Check(name, reference, _summary(errors), "never above", bool(errors.max() <= 0))
    for method in ("tresca", "faupel"):
        errors = [cg.burst_pressure(*pipe, method) for pipe in pipes] / measured - 1
        yield Check(f"`burst_pressure`, '{method}'", reference, _summary(errors))
