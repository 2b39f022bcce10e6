"""How an assessment and a proof test are shown."""

import math
from functools import partial
from typing import Any

from ..analysis.integrity.assessment import Assessment
from ..analysis.life.result import Result
from ..model.cracks import size_names
from ..model.paths import children
from ..presentation.axes import BLUE, GREEN, GREY, RED, finish
from ..presentation.figures import figure
from ..presentation.view import Display, Panel, View, view_of
from .clock import cycles_in_words, time_or_cycles
from .conclusions import FAILURES, Conclusion, favourable, limit_reached, sentence
from .crack_plots import draw_diagram
from .details import scenario_details
from .governing import governing_tables
from .growth_plots import wall_of
from .names import CRITERION_NAMES

SAFE = "#eaf4ee"


def mark_crack(ax: Any, x: float, y: float, good: bool, label: str = "today") -> None:
    ax.plot(x, y, "*", ms=13, mec="black", mew=0.6, color=GREEN if good else RED, label=label, zorder=5, clip_on=False)


def draw_wall(result: Result, deepest: float, display: Display, ax: Any) -> None:
    """On a plot of a, whose curves reach `deepest`."""
    if wall := wall_of(result._legs[0].solution):
        ax.axhline(wall[1] / display.length, color=GREY, ls="--", lw=1, label=wall[0])
    ax.set_ylim(0, 1.1 * max(deepest, wall[1] / display.length if wall else 0))


def _diagram(assessment: Assessment, ax: Any) -> None:
    if assessment.Lr < 3 * assessment.Lr_limit and assessment.Kr < 3:
        mark_crack(ax, assessment.Lr, assessment.Kr, assessment.acceptable_today)
    draw_diagram(assessment.result, ax)


def _tolerable(assessment: Assessment, display: Display, ax: Any) -> None:
    assert assessment.tolerable is not None
    scenario, (c, *depths) = assessment.result.scenario, assessment.tolerable.to_numpy().T / display.length
    ax.fill_between(2 * c, depths[-1], color=SAFE)
    for a, colour, label in zip(depths, ("black", GREEN), ("tolerable today", "lasts the required life"), strict=False):
        ax.plot(2 * c, a, color=colour, lw=1.2, label=label)
    draw_wall(assessment.result, max(depths[0].max(), scenario.crack.a / display.length), display, ax)
    mark_crack(
        ax, 2 * scenario.crack.c / display.length, scenario.crack.a / display.length, assessment.acceptable, "the flaw"
    )
    ax.set_xlim(0, 2 * c[-1])
    finish(ax, "Tolerable size", f"Length 2c [{display.length_name}]", f"a [{display.length_name}]")


def _strength(assessment: Assessment, display: Display, ax: Any) -> None:
    table, crack = assessment.residual_strength, assessment.result.scenario.crack
    name = table.columns[0]
    ax.plot(table[name] / display.length, table.load_factor, color=BLUE)
    ax.axhline(1, color=GREY, ls="--", lw=1, label="the peak load")
    mark_crack(ax, getattr(crack, name) / display.length, assessment.load_factor, assessment.acceptable_today)
    ax.set(xlim=(0, None), ylim=(0, min(1.15 * max(table.load_factor.max(), 1), 4 * max(assessment.load_factor, 1))))
    finish(
        ax,
        "Residual strength at this shape",
        f"{name} [{display.length_name}]",
        "Failure load over the peak load",
    )


def _factor(value: float) -> str:
    return "not reached" if value == math.inf else figure(value, 3)


def ends_in_failure(result: Result, end: str) -> bool:
    """Whether a life to this `end` is whole, and not cut short by a Stop size or by the K solution."""
    return result.stop_reason in (*FAILURES, "arrest") or (end == "leak" and result.cycles_to_leak is not None)


def _lifetimes(own: Assessment) -> str:
    """Rounded down, so that a life that falls short never reads as enough."""
    assert own.required is not None
    ratio = own.cycles / own.required
    step = 10.0 ** min(math.floor(math.log10(ratio)) - 2, 0) if ratio > 0 else 1.0
    text = figure(math.floor(ratio / step + 1e-9) * step, 3)
    return f"{text} lifetime{'s' * (text != '1')} of {time_or_cycles(own.result.scenario.loading, own.required)}"


def _conclusion(own: Assessment) -> Conclusion:
    why, whole = sentence(own.explanation), ends_in_failure(own.result, own.end)
    if not own.acceptable_today:
        return Conclusion("bad", "Not acceptable today: fails at the first load", why)
    if own.required is None:
        return Conclusion(favourable(own.warnings), "Acceptable today", why + " No life was required of it.")
    if own.cycles == math.inf:
        return Conclusion(favourable(own.warnings), "Acceptable for the required life: the crack arrests", why)
    if own.cycles == 0 and not own.acceptable:
        return Conclusion("bad", "Not acceptable for the required life: none of its life is left", why)
    lasts = f"survives {_lifetimes(own)}" if whole else f"{limit_reached(own.result)} after {_lifetimes(own)}"
    if own.acceptable:
        status = favourable(own.warnings) if whole else "caution"
        return Conclusion(status, f"Acceptable for the required life: {lasts}", why)
    needed = f", of the {own.life_factor:g} required" * (own.life_factor != 1)
    return Conclusion(
        "bad", f"Not acceptable for the required life: {lasts.replace('survives', 'survives only')}{needed}", why
    )


def _assessment_rows(own: Assessment, display: Display) -> list[tuple[str, str]]:
    loading, k, stress = own.result.scenario.loading, display.k, display.stress
    ks = (
        f"({figure(own.K_primary / k)} primary + {figure(own.K_secondary / k)} secondary) / {figure(own.toughness / k)}"
    )
    ks += f" {display.k_name} + {own.rho:.3f} for plasticity"
    parts = f"a reference stress of {display.stress_words(own.reference_stress)}"
    parts += f", from Pm = {figure(own.membrane_stress / stress)} and Pb = {display.stress_words(own.bending_stress)}"
    rows = [
        ("criterion", CRITERION_NAMES[own.result.scenario.criterion or "bs7910"]),
        ("worst at", own.tip + (f", under {own.part}" if own.part else "")),
        ("Kr", f"{own.Kr:.3f}, against {own.Kr_limit:.3f}: {ks}"),
        ("Lr", f"{own.Lr:.3f}, against {own.Lr_limit:.3f}: {parts}"),
        ("reserve today, on load", _factor(own.load_factor)),
        ("on size", _factor(own.size_factor)),
        ("on toughness", _factor(own.toughness_factor)),
        (
            f"life to {'break' if own.end == 'break' else 'a breach'}"
            if ends_in_failure(own.result, own.end) or not own.acceptable_today
            else "life, at least",
            cycles_in_words(loading, own.cycles),
        ),
    ]
    if own.required is not None:
        times = f", {own.life_factor:g} times over" * (own.life_factor != 1)
        rows.append(("required", f"{cycles_in_words(loading, own.required)}{times}"))
    return rows


@view_of.register
def view(assessment: Assessment, display: Display) -> View:
    shown, findings = view_of(assessment.result, display), children(assessment)
    options = {name: findings.pop(name) for name in ("required", "life_factor", "end")}
    del findings["warnings"], findings["result"]
    panels: dict[str, Panel] = {}
    if assessment.result._plan.case.curve:
        panels["assessment-diagram"] = partial(_diagram, assessment)
    if len(size_names(assessment.result.scenario.crack)) == 2:
        panels["tolerable-size"] = partial(_tolerable, assessment, display)
    panels["residual-strength"] = partial(_strength, assessment, display)
    panels |= {"a-N": shown.panels["a-N"]} if assessment.cycles > 0 else {}

    def tables() -> dict[str, Any]:
        own = {"tolerable-size": assessment.tolerable, "residual-strength": assessment.residual_strength}
        return {name: display.table(table) for name, table in own.items() if table is not None} | shown.tables()

    status, headline, reason = _conclusion(assessment)
    result, required = assessment.result, assessment.required
    stated = options | {"required": required and cycles_in_words(result.scenario.loading, required)}
    return View(
        "Fitness for service",
        headline,
        _assessment_rows(assessment, display),
        findings | options | {"years": assessment.years, "life": shown.findings},
        assessment.warnings,
        panels,
        tables,
        children(assessment.result.scenario) | options,
        shown.sources,
        status=status,
        reason=reason,
        details=lambda: scenario_details(result.scenario, display, governing_tables(result, display), stated),
    )
