"""Seeded scenarios over every geometry, law and loading of the first release, as the source that a user would type."""

import math
import random

GEOMETRIES = (
    "surface plate", "surface axial", "surface circumferential", "newman-raju", "nabavi-shahani", "long plate",
    "long axial", "long circumferential", "array", "edge", "compact", "beta", "through plate", "through axial",
    "through circumferential", "embedded plate", "embedded axial", "embedded circumferential", "embedded sphere",
    "tilted",
)  # fmt: skip
LAWS = (
    "cg.Paris(1e-11, 3)",
    "cg.Paris(4e-12, 3.4, threshold=3)",
    "cg.Walker(1e-11, 3, 0.6, 0.2, threshold=2)",
    "cg.Forman(8e-10, 2.9, 95)",
    "cg.Nasgro(5e-11, 2.9, 0.3, 0.7, DK0=2.5, Cth=1.5, Rcl=0.7)",
    "cg.load_material('7075-t651-plate-lt').law",
    "cg.Tabular([1e-10, 1e-8, 1e-6, 1e-4], [[3, 2], [10, 8], [45, 33], [120, 70]], [0, 0.5])",
    "cg.load_material('bs7910-steel-air').law",
    "cg.load_material('kd430-carbon-steel').law",
    "cg.load_material('kd430-austenitic-steel').law",
    "cg.load_material('cc2938-hydrogen', pressure=20).law",
)
LOADINGS = (
    "constant",
    "constant",
    "increment",
    "blocks",
    "history",
    "log",
    "retarded blocks",
    "retarded history",
    "shock",
)
RETARDATIONS = ("cg.Willenborg()", "cg.Willenborg(2.4, 2)", "cg.Wheeler(1.3)", "cg.Closure(0.3)")


class _Dice(random.Random):
    def between(self, low: float, high: float) -> float:
        return float(f"{self.uniform(low, high):.4g}")

    def across(self, low: float, high: float) -> float:
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.4g}")

    def one(self, *options: object) -> object:
        return options[int(self.random() * len(options))]


def _crack(dice: _Dice, geometry: str, t: float) -> str:
    kind, a = geometry.split()[0], float(f"{t * dice.between(0.05, 0.4):.4g}")
    c, side = float(f"{a / dice.across(0.12, 1.3):.4g}"), dice.one("inner", "outer")
    orientation = "circumferential" if geometry.endswith("circumferential") else "axial"
    buried = f"cg.EmbeddedCrack({a / 4:.4g}, {min(c, 2 * a) / 4:.4g}, {t * dice.between(0.25, 0.75):.4g}"
    return {
        "nabavi-shahani": f"cg.SurfaceCrack({a}, {c})",
        "long": f"cg.LongCrack({a / 3:.4g}, {side!r}, {orientation!r})",
        "array": f"cg.LongCrack({a / 3:.4g}, count={dice.one(2, 8, 40)})",
        "edge": f"cg.EdgeCrack({a})",
        "compact": f"cg.EdgeCrack({dice.between(0.012, 0.02)})",
        "beta": f"cg.BetaCrack({a}, [0, 0.004, 0.02, 0.06], [1.12, {dice.between(0.7, 1.2)}, 1.1, 1.6])",
        "through": f"cg.ThroughCrack({c / 2:.4g}, {orientation!r})",
        "embedded": f"{buried}, orientation={orientation!r})",
        "tilted": f"{buried}, {dice.between(-80, 80)})",
    }.get(kind, f"cg.SurfaceCrack({a}, {c}, {side!r}, {orientation!r})")


def _body_and_load(dice: _Dice, geometry: str, t: float, stress: float) -> tuple[str, str]:
    if geometry == "compact":
        return f"cg.CompactTension(0.05, {t})", f"cg.Force({stress * 0.05 * t / 8:.4g})"
    if geometry in ("newman-raju", "edge", "beta") or geometry.endswith("plate"):
        width = dice.between(12, 40) * t
        body = f"cg.Plate({t}, {width:.4g})" if geometry == "edge" or dice.random() < 0.7 else f"cg.Plate({t})"
        loads = [f"cg.Tension({stress})", f"cg.Tension({stress / 2}) + cg.Bending({stress / 2})"]
        loads.append(f"cg.StressProfile([0, {t / 3:.4g}, 0.9], [{1.3 * stress:.4g}, {0.8 * stress:.4g}, {stress / 2}])")
        return body, loads[0] if geometry == "beta" else str(dice.one(*loads))
    ratio = 4 if geometry == "nabavi-shahani" else dice.across(1.5, 9 if geometry == "array" else 60)
    ratio = max(ratio, 3) if geometry.endswith("circumferential") else ratio
    pressure = stress / (ratio + 1) * (2 if geometry.endswith("sphere") else 1)
    load = f"cg.Pressure({pressure:.4g}{dice.one('', '', ', on_crack_faces=False', f', {pressure / 9:.3g}')})"
    if geometry.endswith("circumferential"):
        load += str(dice.one(f" + cg.GlobalBending({stress / 2})", f" + cg.Tension({stress / 2})"))
    return f"cg.{'Sphere' if geometry.endswith('sphere') else 'Cylinder'}({ratio * t:.6g}, {t})", load


def _loading(dice: _Dice, kind: str, load: str, pressure: float) -> str:
    seed = int(dice.random() * 1e6)
    if kind == "shock":
        pulses = f"[0, 2e-4], cg.ExponentialDecay({pressure:.4g}, 5e3)", f"[0, 3e-5, 3e-4], [0, {pressure:.4g}, 0]"
        return f"cg.Transient({dice.one(*pulses)}{dice.one('', f', {pressure / 10:.3g}', ', preloaded=True')})"
    if kind.endswith("blocks"):
        counts = [dice.one(1, 3, 0.5), dice.one(2, 50, 700), dice.one(10, 2000)]
        return f"cg.Spectrum({load}, [1.2, 0.9, 0.6], [{dice.between(-0.4, 0.3)}, 0.1, 0.35], {counts})"
    if kind.endswith("history"):
        return f"cg.Spectrum.from_history({load}, 0.55 + 0.6 * np.sin(np.arange({dice.one(12, 300)}) ** 2 + {seed}))"
    if kind == "log":
        swings = f"np.sin(np.arange(20_000) ** 2 + {seed}) ** 3 * np.sin(np.arange(20_000) / 700)"
        return f"cg.Spectrum.from_history({load}, {dice.between(0.4, 0.7)} + 0.5 * {swings})"
    return f"cg.ConstantAmplitude({load}, R={dice.one(0, 0.1, 0.5, -1, dice.between(-0.5, 0.7))})"


def _options(dice: _Dice, geometry: str, kind: str, body: str, t: float) -> list[str]:
    residuals = [f"cg.Tension({dice.between(-30, 120)})"] if geometry != "compact" else []
    if geometry not in ("beta", "compact"):
        residuals += [f"cg.StressProfile([0, {t / 2}, 0.9], [{dice.between(0, 150)}, 10, 0])"]
    if "Cylinder" in body:
        residuals += ["cg.Thermal(-20, 2e5, 1.2e-5)"] + ["cg.Autofrettage(0.2, 300)"] * ("circ" not in geometry)
    sizes = [f"c={t * dice.between(1, 5):.4g}"] if geometry.startswith("through") else [f"a={t * 0.7:.4g}"]
    sizes = ["a=0.03"] if geometry == "compact" else sizes
    chances = {
        f"solution={geometry!r}": geometry in ("newman-raju", "nabavi-shahani"),
        f"residual={dice.one(*residuals or [None])}": 0.35,
        f"retardation={dice.one(*RETARDATIONS)}": kind.startswith("retarded"),
        f"growth_increment={dice.one(0.05, 1e-3, 1e-4)}": kind == "increment" or 0.1 * (kind != "shock"),
        f"surface_factor={dice.one(0.9, repr('r-dependent'))}": 0.25,
        f"stop=cg.Stop({dice.one(*sizes, f'cycles={dice.across(1e4, 1e6):.0f}')})": 0.3,
        f"criterion={dice.one('bs7910', 'r6')!r}": 0.4,
    }
    return [option for option, chance in chances.items() if dice.random() < chance]


def scenario_source(seed: int) -> str:
    """An expression in `cg` and `np`. Consecutive seeds go through the geometries, loadings and laws in turn."""
    dice = _Dice(seed)
    geometry, kind, law = (options[seed % len(options)] for options in (GEOMETRIES, LOADINGS, LAWS))
    t, stress = dice.across(0.006, 0.03), dice.between(90, 230)
    body, load = _body_and_load(dice, geometry, t, stress)
    if kind == "shock" and (not body.startswith("cg.Cylinder") or "circ" in geometry):
        kind = "constant"
    ratio = float(body.split("(")[1].split(",")[0]) / t if kind == "shock" else 1.0
    strength = dice.between(330, 700)
    material = (
        f"cg.Material({law}, {strength}, {strength * dice.between(1.1, 1.5):.4g}, {dice.between(35, 160)}, "
        "youngs_modulus=2e5, poisson=0.3, density=7850)"
    )
    parts = body, _crack(dice, geometry, t), material, _loading(dice, kind, load, 0.6 * stress / (ratio + 1))
    return f"cg.Scenario({', '.join([*parts, *_options(dice, geometry, kind, body, t)])})"
