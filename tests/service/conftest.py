import pytest

import crackgrowth as cg


@pytest.fixture(scope="session")
def weldable():
    """A structural steel of a given toughness, with a flow stress of 435 MPa."""
    strengths = {"yield_strength": 360, "ultimate_strength": 510, "youngs_modulus": "207 GPa"}
    return lambda toughness: cg.load_material("bs7910-steel-air", toughness=toughness, **strengths)


@pytest.fixture(scope="session")
def weld():
    """A weld's self-balanced stress through a wall of 25 mm."""
    import numpy as np

    x = np.linspace(0, 0.025, 101)
    return cg.StressProfile(x, 360 * np.cos(2 * np.pi * x / 0.025))
