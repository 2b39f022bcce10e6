"""The Hankel solution against time stepping, and transients as load events."""

import dataclasses

import numpy as np
import pytest
from pytest import approx

import crackgrowth as cg

THICK, CRACK = cg.Cylinder("40 mm", "10 mm"), cg.SurfaceCrack("3 mm", "6 mm")


def stepped(body, pressures, end, cells=400):
    """Lumped masses and central differences, in plane strain. Gives times, nodes, and hoop stress at the nodes."""
    r, h = np.linspace(body.inner_radius, body.outer_radius, cells + 1, retstep=True)
    lame, stiff, middle = 200e3 * 0.3 / (1.3 * 0.4), 200e3 * 0.7 / (1.3 * 0.4), (r[1:] + r[:-1]) / 2
    mass = 7850e-6 * np.convolve(middle * h, [0.5, 0.5])
    times, dt = np.linspace(0, end, int(end / (0.95 * h * (7850e-6 / stiff) ** 0.5)), retstep=True)
    (u, v), out = np.zeros((2, cells + 1)), []
    for i, (inner, outer) in enumerate(pressures(times)):
        strain, stretch = np.diff(u) / h, (u[1:] + u[:-1]) / 2 / middle
        radial, hoop = stiff * strain + lame * stretch, lame * strain + stiff * stretch
        at_nodes = np.concatenate([[-inner], (radial[1:] + radial[:-1]) / 2, [-outer]])
        out.append(200e3 / 0.91 * u / r + 3 / 7 * at_nodes)
        force = np.diff(np.concatenate([[-inner * r[0]], radial * middle, [-outer * r[-1]]])) - np.convolve(
            hoop * h, [0.5, 0.5]
        )
        v += dt * force / mass * (1 if i else 0.5)
        u += dt * v
    return times, r, np.array(out)


@pytest.mark.parametrize(
    ("body", "transient", "columns"),
    [
        (THICK, cg.Transient([0, 2e-6, 3e-5, 8e-5], [0, 10, 4, 6], [0, 0, 3, 1]), [0, 100, 200, 400]),
        (cg.Cylinder("20 mm", "20 mm"), cg.Transient([0, 3e-6, 8e-5], [0, 10, 10]), [0, 100, 400]),
        (
            THICK,
            cg.Transient([0, 8e-5], cg.ExponentialDecay(10, 5e4), 0.1),
            [0, 400],
        ),  # a step's front has no one value
    ],
)
def test_against_time_stepping(steel, body, transient, columns):
    times, r, expected = stepped(body, transient.at, 8e-5)
    response = cg.transient_response(body, CRACK, steel, transient)
    ours = response.hoop_stress(r[columns], times[::20]).to_numpy()
    assert np.abs(ours - expected[::20, columns]).max() < 0.01 * np.abs(expected).max()

    peak = response.history.loc[response.history.K_A.idxmax()]
    wall = cg.StressProfile(r - r[0], expected[np.argmin(np.abs(times - peak.time))] + peak.pressure)
    k = cg.stress_intensity(body, CRACK, wall)
    assert (peak.K_A, peak.K_B) == approx((k.A, k.B), rel=0.01)


@pytest.mark.parametrize(
    "crack", [CRACK, cg.SurfaceCrack("3 mm", "6 mm", "outer"), cg.EmbeddedCrack("1 mm", "2 mm", "4 mm")]
)
def test_a_slow_ramp_gives_lame(steel, crack):
    frame = cg.transient_stress_intensity(THICK, crack, steel, [0, 1], [0, 10])
    k = cg.stress_intensity(THICK, crack, cg.Pressure(10))
    assert list(frame) == ["time", "K_A", "K_B"] and list(frame.iloc[-1]) == approx([1, k.A, k.B], rel=1e-4)


def test_a_step_doubles_a_thin_rings_stress(steel):
    ring = cg.Cylinder("500 mm", "5 mm")
    response = cg.transient_response(ring, CRACK, steel, cg.Transient([0, 1e-3], 1))
    bore = response.hoop_stress("500 mm").iloc[:, 0]
    assert bore.max() == approx(2 * 100.5, rel=0.01)
    assert bore[:5e-4].idxmax() == approx(np.pi * 0.5025 * (7850 * 0.91 / 200e9) ** 0.5, rel=0.03)
    steady = cg.transient_response(ring, CRACK, steel, cg.Transient([0, 1e-3], 1, preloaded=True))
    assert np.ptp(steady.history.K_A) < 1e-9


def test_which_point_governs(steel):
    shock = cg.Transient([0, 2e-4], cg.ExponentialDecay(10, 1e3))
    aspect = cg.transient_response(THICK, CRACK, steel, shock).transition_aspect
    responses = [
        cg.transient_response(THICK, cg.SurfaceCrack(0.003, 0.003 / (aspect * f)), steel, shock) for f in (0.98, 1.02)
    ]
    assert [response.governing for response in responses] == ["A", "B"] and responses[0].plot().axes


def test_a_slow_event_is_a_plain_cycle(vessel):
    slow, steady = vessel.replace(loading=cg.Transient([0, 10, 20], [1.5, 15, 1.5], preloaded=True)).run(), vessel.run()
    assert (slow.cycles, slow.c, slow.stop_reason) == (
        approx(steady.cycles, rel=1e-4),
        approx(steady.c, rel=1e-4),
        steady.stop_reason,
    )


def test_each_tip_counts_its_own_cycles(steel):
    shock = cg.Transient([0, 3e-4], cg.ExponentialDecay(20, 1e4))
    history = cg.transient_response(THICK, CRACK, steel, shock).history
    result = cg.Scenario(THICK, CRACK, steel, shock, stop=cg.Stop(cycles=10)).run()
    for growth, k in ((result.a - CRACK.a, history.K_A), (result.c - CRACK.c, history.K_B)):
        high, low, _ = cg.rainflow([0, *k], repeating=True).T
        assert growth == approx(10 * 1e-11 * np.sum((high.clip(0) - low.clip(0)) ** 3), rel=2e-3)
    assert "damped" in " ".join(result.warnings)


def test_bad_transients(steel):
    with pytest.raises(cg.InputError, match="out of order"):
        cg.transient_stress_intensity(THICK, CRACK, steel, [0, 2, 1], [0, 1, 2])
    with pytest.raises(cg.InputError, match="density"):
        cg.transient_stress_intensity(
            THICK, CRACK, cg.Material(steel.law, youngs_modulus=2e5, poisson=0.3), [0, 1], [0, 1]
        )
    with pytest.raises(cg.InputError, match="undamped periods"):
        cg.transient_stress_intensity(THICK, CRACK, steel, [0, 100], [10, 10])


def test_the_critical_length_under_a_shock_is_where_its_peak_k_is_the_toughness(steel):
    shock, brittle = cg.Transient([0, 1e-4], cg.ExponentialDecay(20, 1e4)), dataclasses.replace(steel, toughness=40)
    scenario = cg.Scenario(THICK, CRACK, brittle, shock, stop=cg.Stop(cycles=1), criterion="lefm")
    critical = cg.ThroughCrack(cg.leak_before_break(scenario).critical_c)
    assert cg.transient_response(THICK, critical, brittle, shock).history.K_A.max() == approx(40, rel=1e-3)
