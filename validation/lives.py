"""Lives against other programs and against tests."""

import re
import runpy
from collections.abc import Iterator

import numpy as np
import pandas as pd

import crackgrowth as cg

from .common import PUBLISHED, ROOT, Check, percent, table, within

PARIS = cg.Material(cg.Paris(1e-11, 3))
VIRKLER = cg.Plate("2.54 mm", "152.4 mm"), cg.ThroughCrack("9 mm"), cg.ConstantAmplitude(cg.Tension(48.28 / 0.8), R=0.2)


def other_programs() -> Iterator[Check]:
    crack, stop = cg.SurfaceCrack("1 mm", "2 mm"), cg.Stop(a="8 mm")
    plate = cg.Scenario(
        cg.Plate(0.01, 0.1), crack, PARIS, cg.ConstantAmplitude(cg.Tension(200)), solution="newman-raju", stop=stop
    )
    nasgro = cg.Nasgro(6.35e-10, 2.5, p=1, q=1, DK0=0.8, Cth=2.2, Kc=35.16)
    block = {"loading": cg.Spectrum(cg.Tension(200), 0.3 + 0.7 * (0.6180339887498949 * np.arange(1, 1001) % 1), 0)}
    for name, changes, cycles, source, limit in (
        ("Paris", {}, 175_824.4, "tight ODE solution", 5e-4),
        ("surface factor 0.9", {"surface_factor": 0.9}, 199_943.1, "tight ODE solution", 5e-4),
        ("Walker", {"material.law": cg.Walker(1e-11, 3, 0.5), "loading.R": 0.5}, 497_308, "Easigrow", 5e-4),
        (
            "NASGRO",
            {"material.law": nasgro, "loading.R": 0.1, "loading.load.stress": 100},
            149_673,
            "Easigrow, DAMOCLES",
            5e-4,
        ),
        ("block spectrum", block, 496_334, "Easigrow", 5e-4),
        (
            "block, Willenborg",
            block | {"retardation": cg.Willenborg(), "material.yield_strength": 450},
            734_227,
            "Easigrow",
            0.01,
        ),
    ):
        yield within(
            f"Plate life, {name}", f"{source}, {cycles:,}", plate.replace(changes).run().cycles / cycles - 1, limit
        )
    coarse = plate.replace(growth_increment=0.05).run().cycles / plate.run().cycles - 1
    yield Check("Plate life with a 5 % growth increment", "the exact life", percent(coarse))

    pipe = cg.Scenario(
        cg.Cylinder(0.1, 0.01), crack, PARIS, cg.ConstantAmplitude(cg.Pressure(20), 0.1), stop=stop
    ).run()
    result = f"{pipe.cycles:,.0f} ({percent(pipe.cycles / 167_176 - 1)}), "
    result += f"c = {pipe.c * 1e3:.2f} mm, first Kmax {pipe.history.Kmax_A[0]:.2f}"
    yield Check("Pipe life", "HELPR: 167,176, c = 10.76 mm, first Kmax 11.41", result)

    vinay = runpy.run_path(str(ROOT / "scenarios/vinay_plate.py"))["scenario"].run()
    yield Check(
        "Vinay's AFGROW plate, c at a = t", "16.9 mm", f"{vinay.c * 1e3:.1f} mm ({percent(vinay.c / 0.0169 - 1)})"
    )


def handbook_problem() -> Iterator[Check]:
    text = (PUBLISHED / "reference/README.md").read_text(encoding="utf-8")
    sizes, betas = (np.array(re.findall(rf"(?m)^    {name} +(.*)", text)[0].split(), float) for name in ("a", "beta"))
    material, loading = cg.Material(cg.Paris(2.5e-9, 3.6, units="in-ksi")), cg.ConstantAmplitude(cg.Tension("10 ksi"))
    scenario = cg.Scenario(
        cg.Plate("1 in"), cg.BetaCrack("0.05 in", sizes * 0.0254, betas), material, loading, stop=cg.Stop(a="1.25 in")
    )
    yield within("Beta-table life, MERC-3", "DTD Handbook, 47,400", scenario.run().cycles / 47_400 - 1, 0.02)


def crack_shapes() -> Iterator[Check]:
    for (material, loading), rows in table("measured/shape-evolution.csv").groupby(["material", "loading"], sort=False):
        first, measured, t = rows.iloc[0], rows[rows.kind == "measured"], rows.t_mm.iloc[0] * 1e-3
        load = cg.Tension(100) if loading == "tension" else cg.Bending(100)
        crack = cg.SurfaceCrack(first.a_t * t, first.a_t * t / first.a_c)
        results = []
        for factor in (1.0, 0.9):
            stop = cg.Stop(a=measured.a_t.max() * t)
            history = (
                cg.Scenario(cg.Plate(t), crack, PARIS, cg.ConstantAmplitude(load), surface_factor=factor, stop=stop)
                .run()
                .history
            )
            errors = np.interp(measured.a_t, history.a / t, history.a / history.c) - measured.a_c
            results.append(f"factor {factor:g}: mean {errors.mean():+.3f}, worst {errors[errors.abs().idxmax()]:+.3f}")
        yield Check(
            f"a/c, {material} in {loading.split('_')[-1]}, m = 3",
            f"Newman and Raju 1981, {len(measured)} model-digitised points",
            "; ".join(results),
        )


def virkler() -> Iterator[Check]:
    panels = table("measured/virkler_2024T3.csv").set_index("a_mm")
    body, crack, loading = VIRKLER

    def scenario(material: cg.Material) -> cg.Scenario:
        return cg.Scenario(body, crack, material, loading, stop=cg.Stop(c="49.8 mm"))

    life, measured = scenario(cg.load_material("2024-t3-sheet-lt")).run().cycles, panels.iloc[-1].mean()
    yield Check(
        "Virkler's panels, FAA 2024-T3 constants",
        f"measured mean {measured:,.0f}",
        f"{life:,.0f} ({percent(life / measured - 1)})",
    )
    fitted, held = panels.columns[0::2], panels.iloc[-1, 1::2]
    for method, match_life in (("secant", True), ("polynomial", True), ("secant", False)):
        data = pd.concat(cg.growth_rates(panels[name], panels.index * 1e-3, *VIRKLER, method, name) for name in fitted)
        fit = cg.fit_law(data, "paris", match_life)
        lives = cg.monte_carlo(scenario(fit.material()), {"material.rate_factor": fit.rate_factor}, 4000).lives
        error = lives.mean() / held.mean() - 1
        yield Check(
            f"Virkler: Paris fitted to the odd panels ({method}, match_life={match_life})",
            f"the even panels: mean {held.mean():,.0f}, s.d. {held.std():,.0f}",
            f"mean {lives.mean():,.0f} ({percent(error)}), s.d. {lives.std():,.0f}",
            "mean 3 %",
            bool(abs(error) <= 0.03),
        )


def coupons() -> Iterator[Check]:
    (table_law,) = cg.import_materials(PUBLISHED / "reference/materials/barter14.dadn")
    for name, stress, measured, easigrow in (
        ("seq2", 75, 101.4, 83.0),
        ("seq3", 60, 277.6, 170.6),
        ("seq4", 75, 85.0, 42.3),
        ("seq5", 75, 255.4, 116.1),
    ):
        spectrum = cg.Spectrum.read(PUBLISHED / f"reference/sequences/rainflow-{name}.txt", cg.Tension(stress))
        result = cg.Scenario(cg.Plate("6 mm", "96 mm"), cg.ThroughCrack("6 mm"), table_law, spectrum).run()
        yield Check(
            f"7050 coupon, {name}, in passes, no retardation",
            f"measured {measured}; Easigrow {easigrow}",
            f"{result.passes:.1f}",
        )
