"""K against closed forms, printed values and independent quadrature."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.interpolate import make_interp_spline

import crackgrowth as cg
from crackgrowth.sif.splines import Axis

THICK = cg.Cylinder("40 mm", "10 mm")


def power_profile(a, n, wall=0.01):
    x = np.linspace(0, a, 3001)
    return cg.StressProfile([*x, wall], [*(x / a) ** n, 1])


def paper_weights(body, crack, solution):
    """M1..M3 at A and B from the two reference cases, by Shen and Glinka's closed forms."""
    root = math.sqrt(math.pi * crack.a)
    k0, k1 = (cg.stress_intensity(body, crack, power_profile(crack.a, n), solution) for n in (0, 1))
    y0, y1, f0, f1 = k0.A / root, k1.A / root, k0.B / root, k1.B / root
    at_a = (math.sqrt(2) * math.pi * (3 * y1 - y0) - 24 / 5, 3, 3 * math.sqrt(2) * math.pi * (y0 - 2 * y1) + 8 / 5)
    at_b = (
        3 * math.pi * (2 * f0 - 5 * f1) - 8,
        15 * math.pi * (3 * f1 - f0) + 15,
        3 * math.pi * (3 * f0 - 10 * f1) - 8,
    )
    return at_a, at_b


@pytest.mark.parametrize(
    ("n", "deepest", "surface"),
    [
        (2, (16 / 15, 1 / 3, 16 / 105, 1 / 12), (4 / 5, 2 / 3, 4 / 7, 1 / 2)),
        (3, (32 / 35, 1 / 4, 32 / 315, 1 / 20), (4 / 7, 1 / 2, 4 / 9, 2 / 5)),
    ],
)
def test_moullick_and_sahus_moments(n, deepest, surface):
    crack = cg.SurfaceCrack("4 mm", "8 mm")
    at_a, at_b = paper_weights(THICK, crack, "nabavi-shahani")
    k = cg.stress_intensity(THICK, crack, power_profile(crack.a, n), "nabavi-shahani")
    assert approx(math.sqrt(2 * crack.a / math.pi) * np.dot(deepest, (1, *at_a)), rel=1e-6) == k.A
    assert approx(math.sqrt(crack.a / math.pi) * np.dot(surface, (1, *at_b)), rel=1e-5) == k.B


def test_lame_against_adaptive_quadrature():
    crack, a = cg.SurfaceCrack("8 mm", "10 mm"), 0.008
    at_a, at_b = paper_weights(THICK, crack, "nabavi-shahani")

    def stress(x):
        return 1 + 16 / 9 * (1 + (0.05 / (0.04 + x)) ** 2)

    def series(m, s):
        return 1 + m[0] * s**0.5 + m[1] * s + m[2] * s**1.5

    k_a = quad(
        lambda x: stress(x) * math.sqrt(2 / math.pi) * series(at_a, 1 - x / a), 0, a, weight="alg", wvar=(0, -0.5)
    )
    k_b = quad(lambda x: stress(x) * 2 / math.sqrt(math.pi) * series(at_b, x / a), 0, a, weight="alg", wvar=(-0.5, 0))
    k = cg.stress_intensity(THICK, crack, cg.Pressure(1), "nabavi-shahani")
    assert approx((k_a[0], k_b[0]), rel=1e-6) == (k.A, k.B)


@pytest.mark.parametrize("ratio", [1, 6.7, 50])
@pytest.mark.parametrize("side", ["inner", "outer"])
def test_lame_equals_its_table_of_points(ratio, side):
    body, crack = cg.Cylinder(ratio * 0.01, 0.01), cg.SurfaceCrack("9.4 mm", "40 mm", side)
    x = np.linspace(0, 0.01, 5000)
    r = body.inner_radius + x if side == "inner" else body.outer_radius - x
    hoop = ratio**2 / (2 * ratio + 1) * (1 + (body.outer_radius / r) ** 2) + (side == "inner")
    k, table = (cg.stress_intensity(body, crack, load) for load in (cg.Pressure(1), cg.StressProfile(x, hoop)))
    assert approx((table.A, table.B), rel=1e-6) == (k.A, k.B)


def test_newman_raju_check_value():
    k = cg.stress_intensity(
        cg.Plate("10 mm", "50 mm"), cg.SurfaceCrack("6 mm", "6 mm"), cg.Force("100 kN"), "newman-raju"
    )
    assert approx((19.642, 24.082), rel=1e-3) == (k.A, k.B)


@pytest.mark.parametrize("aspect", [0.2, 0.6, 1, 1.4, 2])
@pytest.mark.parametrize(("point", "phi"), [("A", math.pi / 2), ("B", 0)])
def test_newman_raju_as_printed(aspect, point, phi):
    d, a, sin, cos = 0.6, 0.006, math.sin(phi), math.cos(phi)
    r = min(aspect, 1 / aspect)
    if aspect <= 1:
        m = 1.13 - 0.09 * r, -0.54 + 0.89 / (0.2 + r), 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
        g, f = 1 + (0.1 + 0.35 * d**2) * (1 - sin) ** 2, (r**2 * cos**2 + sin**2) ** 0.25
        h1, h2 = (
            1 - 0.34 * d - 0.11 * r * d,
            1 + (-1.22 - 0.12 * r) * d + (0.55 - 1.05 * r**0.75 + 0.47 * r**1.5) * d**2,
        )
    else:
        m = math.sqrt(r) * (1 + 0.04 * r), 0.2 * r**4, -0.11 * r**4
        g, f = 1 + (0.1 + 0.35 * r * d**2) * (1 - sin) ** 2, (r**2 * sin**2 + cos**2) ** 0.25
        h1 = 1 + (-0.04 - 0.41 * r) * d + (0.55 - 1.93 * r**0.75 + 1.38 * r**1.5) * d**2
        h2 = 1 + (-2.11 + 0.77 * r) * d + (0.55 - 0.72 * r**0.75 + 0.14 * r**1.5) * d**2
    width = math.cos(math.pi * a / aspect / 0.2 * math.sqrt(d)) ** -0.5
    unit = math.sqrt(math.pi * a / (1 + 1.464 * r**1.65)) * (m[0] + m[1] * d**2 + m[2] * d**4) * g * f * width
    k = cg.stress_intensity(
        cg.Plate(0.01, 0.2), cg.SurfaceCrack(a, a / aspect), cg.Tension(30) + cg.Bending(70), "newman-raju"
    )
    assert getattr(k, point) == approx((30 + 70 * (h1 + (h2 - h1) * sin)) * unit)


def test_one_tip_closed_forms():
    centre = cg.stress_intensity(cg.Plate("2 mm", "100 mm"), cg.ThroughCrack("20 mm"), cg.Tension(50))
    assert centre.A == centre.B == approx(50 * math.sqrt(math.pi * 0.02 / math.cos(math.pi * 0.2)))
    compact = cg.stress_intensity(cg.CompactTension("50 mm", "10 mm"), cg.EdgeCrack("25 mm"), cg.Force("5 kN"))
    assert compact.A == compact.B == approx(9.66 * 0.005 / (0.01 * math.sqrt(0.05)), rel=1e-3)  # ASTM E399's f(0.5)
    half_plane = cg.stress_intensity(cg.Plate("2 mm"), cg.EdgeCrack("10 mm"), cg.Tension(1))
    assert approx(1.1215 * math.sqrt(math.pi * 0.01), rel=2e-3) == half_plane.A


@pytest.mark.parametrize("x", [0.1, 0.3, 0.5, 0.7, 0.9])
def test_edge_crack_against_the_handbook(x):
    angle = math.pi * x / 2
    common = math.sqrt(math.pi * 0.1 * x * math.tan(angle) / angle) / math.cos(angle)
    tension, bending = 0.752 + 2.02 * x + 0.37 * (1 - math.sin(angle)) ** 3, 0.923 + 0.199 * (1 - math.sin(angle)) ** 4
    if x <= 0.6:  # Brown and Srawley's fit is the closer one here
        bending = (1.122 - 1.40 * x + 7.33 * x**2 - 13.08 * x**3 + 14.0 * x**4) * math.sqrt(math.pi * 0.1 * x) / common
    for load, expected in ((cg.Tension(1), tension), (cg.Bending(1), bending)):
        assert (
            approx(common * expected, rel=0.01)
            == cg.stress_intensity(cg.Plate(0.002, 0.1), cg.EdgeCrack(0.1 * x), load).A
        )


def test_a_step_in_stress_on_the_half_plane():
    """Tada's weight function for an edge crack, to 1 %, with the load on the half of the crack near the tip."""
    expected = quad(
        lambda s: 2 / math.sqrt(math.pi * (1 + s)) * (1.3 - 0.3 * s**1.25), 0.5, 1, weight="alg", wvar=(0, -0.5)
    )
    with pytest.warns(cg.RangeWarning, match="held"):
        k = cg.stress_intensity(
            cg.Plate(0.002), cg.EdgeCrack(0.01), cg.StressProfile([0, 0.005, 0.005, 0.01], [0, 0, 1, 1])
        )
    assert approx(0.1 * expected[0], rel=0.01) == k.A


def test_arrays_of_sizes():
    depths = np.array([0.001, 0.004, 0.007])
    k = cg.stress_intensity(THICK, cg.SurfaceCrack(depths, "10 mm"), cg.Pressure(10))
    singles = [cg.stress_intensity(THICK, cg.SurfaceCrack(a, "10 mm"), cg.Pressure(10)) for a in depths]
    assert list(k.A) == [s.A for s in singles] and list(k.B) == [s.B for s in singles]


def test_outside_the_range_warns():
    with pytest.warns(cg.RangeWarning, match="0.2 ≤ a/c ≤ 1"):
        cg.stress_intensity(THICK, cg.SurfaceCrack("4 mm", "2 mm"), cg.Pressure(1), "nabavi-shahani")
    with pytest.warns(cg.RangeWarning, match="Ri/t ≥"):
        cg.stress_intensity(cg.Cylinder("3 mm", "10 mm"), cg.SurfaceCrack("1 mm", "2 mm"), cg.Pressure(1))


def test_circumferential_cracks_take_end_caps_force_and_bending():
    body, crack = cg.Cylinder("100 mm", "10 mm"), cg.SurfaceCrack("0.01 mm", "0.02 mm", orientation="circumferential")
    unit = cg.stress_intensity(body, crack, cg.Tension(1)).A
    for load, stress in (
        (cg.Pressure(21), 121),
        (cg.Pressure(21, on_crack_faces=False), 100),
        (cg.Force(math.pi * 0.0021), 1),
        (cg.GlobalBending(110), 100),
    ):
        assert approx(stress * unit, rel=1e-3) == cg.stress_intensity(body, crack, load).A


@pytest.mark.parametrize("side", ["inner", "outer"])
def test_limits_of_the_tables(side):
    body, load = cg.Cylinder("50 mm", "10 mm"), cg.Tension(1) + cg.Bending(1)
    long = cg.stress_intensity(body, cg.LongCrack("6 mm", side), load).A
    assert approx(long, rel=3e-3) == cg.stress_intensity(body, cg.SurfaceCrack("6 mm", "900 m", side), load).A
    crack = cg.SurfaceCrack("6 mm", "15 mm", side, "circumferential")
    flat = cg.stress_intensity(cg.Plate("10 mm"), crack, load).A
    assert approx(flat, rel=1e-3) == cg.stress_intensity(cg.Cylinder("10000 m", "10 mm"), crack, load).A


def test_the_tables_weight_functions_give_all_four_coefficients():
    from crackgrowth.sif.splines import read_grid

    grid = read_grid("surface-axial-outer", 3)
    ratio, aspect, depth = grid.nodes[0][-3], grid.nodes[1][2], grid.nodes[2][4]
    crack = cg.SurfaceCrack(depth * 0.01, depth * 0.01 / aspect, "outer")
    root = math.sqrt(math.pi * crack.a / (1 + 1.464 * aspect**1.65))
    for n in range(4):
        k = cg.stress_intensity(cg.Cylinder(ratio * 0.01, 0.01), crack, power_profile(crack.a, n))
        assert approx(tuple(grid.values[-3, 2, 4, [n, 5 + n]]), rel=1e-5) == (k.A / root, k.B / root)


def test_spline_against_scipy():
    rng = np.random.default_rng(1)
    nodes, values = np.cumsum(rng.uniform(0.2, 1, 8)), rng.normal(size=8)
    x = np.linspace(nodes[0], nodes[-1], 50)
    assert Axis(nodes).resample(values, 0, x) == approx(make_interp_spline(nodes, values)(x))
