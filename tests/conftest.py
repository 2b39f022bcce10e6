from pathlib import Path

import matplotlib
import pytest
from hypothesis import HealthCheck, settings

import crackgrowth as cg

matplotlib.use("Agg")
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "reference").is_dir():
        pytest.skip("the published reference data are not beside this checkout")
    return folder


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")


@pytest.fixture(scope="session")
def plate():
    """The reference plate: Newman-Raju K, Paris's law, 0 to 200 MPa, to a = 8 mm."""
    return cg.Scenario(
        cg.Plate("10 mm", "100 mm"),
        cg.SurfaceCrack("1 mm", "2 mm"),
        cg.Material(cg.Paris(1e-11, 3)),
        cg.ConstantAmplitude(cg.Tension(200)),
        solution="newman-raju",
        stop=cg.Stop(a="8 mm"),
    )


@pytest.fixture(scope="session")
def steel():
    return cg.Material(cg.Paris(1e-11, 3), 360, 510, 120, youngs_modulus="200 GPa", poisson=0.3, density=7850)


@pytest.fixture(scope="session")
def vessel(steel):
    return cg.Scenario(
        cg.Cylinder("100 mm", "10 mm"),
        cg.SurfaceCrack("1 mm", "2 mm"),
        steel,
        cg.ConstantAmplitude(cg.Pressure(15), R=0.1),
    )


@pytest.fixture(scope="session")
def unit_beta():
    """K = 100 sqrt(pi a), from 1 to 10 mm."""
    crack = cg.BetaCrack("1 mm", [0, 0.4], [1, 1])
    loading = cg.ConstantAmplitude(cg.Tension(100))
    return cg.Scenario(cg.Plate("10 mm"), crack, cg.Material(cg.Paris(1e-11, 3)), loading, stop=cg.Stop(a="10 mm"))
