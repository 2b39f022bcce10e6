"""What flows through a through-wall crack."""

import math

import numpy as np

from ...errors import InputError, RangeWarning
from ...model.bodies import Body
from ...model.checks import Quantity, expect, quantity, warn
from ...model.cracks import ThroughCrack
from ...model.fluids import Gas, Leak, Liquid
from ...model.loads import Load, pressures_in
from ...model.material import Material
from ...model.units import PRESSURE
from .opening import checked_areas

GAS_CONSTANT = 8.314462618  # J/(mol K)


def _friction(leak: Leak, flux: float, diameter: float) -> float:
    """Darcy's factor: the largest of a laminar slit's, Blasius's, and the fully rough one, held from e/D = 1 on."""
    if leak.friction is not None:
        return leak.friction
    reynolds = flux * diameter / (leak.fluid.viscosity * 1e6)
    rough = (2 * math.log10(3.7 * max(diameter / leak.roughness, 1))) ** -2 if leak.roughness else 0.0
    return max(96 / reynolds, 0.316 * reynolds**-0.25, rough)


def _liquid_flux(leak: Leak, liquid: Liquid, pressure: float, resistance: float) -> float:
    return math.sqrt(2 * liquid.density * pressure * 1e6 / (leak.discharge**-2 + resistance))


def _gas_flux(leak: Leak, gas: Gas, pressure: float, resistance: float) -> float:
    """An isentropic entrance, then adiabatic flow with friction (Fanno), choked at the exit if the pressure allows."""
    from scipy.optimize import brentq

    g, inside = gas.gamma, pressure + leak.ambient

    def heat(mach: float) -> float:  # stagnation over static temperature
        return 1 + (g - 1) / 2 * mach**2

    def fanno(mach: float) -> float:
        return (1 - mach**2) / (g * mach**2) + (g + 1) / (2 * g) * math.log((g + 1) * mach**2 / (2 * heat(mach)))

    def inlet(outlet: float) -> float:
        needed = fanno(outlet) + resistance
        if not resistance or fanno(outlet) >= needed:
            return outlet
        return math.exp(brentq(lambda x: fanno(math.exp(x)) - needed, -80, math.log(outlet) + 1e-15, xtol=1e-14))

    def excess(outlet: float) -> float:  # of the exit pressure over the ambient
        mach = inlet(outlet)
        return (
            inside * heat(mach) ** (-g / (g - 1)) * mach / outlet * math.sqrt(heat(mach) / heat(outlet)) - leak.ambient
        )

    mach = inlet(1.0 if excess(1.0) >= 0 else math.exp(brentq(lambda x: excess(math.exp(x)), -60, 0, xtol=1e-13)))
    scale = inside * 1e6 * math.sqrt(g * gas.molar_mass / (GAS_CONSTANT * gas.temperature))
    return leak.discharge * scale * mach * heat(mach) ** (-(g + 1) / (2 * (g - 1)))


def flow(leak: Leak, area: float, c: float, thickness: float, pressure: float) -> float:
    """The mass flow in kg/s through a slit of length 2c, for a pressure above the ambient."""
    if area <= 0 or pressure <= 0:
        return 0.0
    diameter = area / c  # four times the area over the perimeter

    def flux_at(resistance: float) -> float:
        if isinstance(leak.fluid, Liquid):
            return _liquid_flux(leak, leak.fluid, pressure, resistance)
        return _gas_flux(leak, leak.fluid, pressure, resistance)

    flux = flux_at(0.0)
    for _ in range(100):  # friction depends on the flux; each round at least halves the error's logarithm
        flux, before = flux_at(_friction(leak, flux, diameter) * thickness / diameter), flux
        if abs(flux / before - 1) < 1e-9:
            break
    return flux * area


def driving_pressure(load: Load, steady: Load | None, given: Quantity, share: float = 1.0) -> float:
    if given is not None:
        return quantity("pressure", given, PRESSURE)
    pressure = float(np.subtract(*(share * pressures_in(load) + pressures_in(steady))))
    if pressure <= 0:
        raise InputError("A leak needs a pressure to drive it: the load has no internal Pressure, so give pressure=.")
    return pressure


def pressure_notes(name: str, given: float, own: float) -> list[str]:
    """For a driving pressure that is above the loads' `own`, where they have one."""
    if not 0 < 1.01 * own < given:
        return []
    return [
        f"{name} = {given:g} MPa is above the load's highest, {own:.4g} MPa, so the leak is overestimated. Leave it "
        "out to use the load's own."
    ]


def leak_rate(
    body: Body,
    crack: ThroughCrack,
    material: Material,
    load: Load,
    leak: Leak,
    pressure: Quantity = None,
    residual: Load | None = None,
    steady: Load | None = None,
) -> float:
    """The mass flow through a crack, in kg/s. `pressure`, above the ambient, is by default the loads' own.

    The narrowest part of the wall sets the flow. Flashing two-phase flow, such as that of hot water, is not covered.
    """
    expect("leak", leak, Leak, "Leak(fluid, roughness=...)")
    area = checked_areas(body, crack, material, load, residual, steady).narrowest
    driving = driving_pressure(load, steady, pressure)
    for note in pressure_notes("pressure", driving, np.subtract(*(pressures_in(load) + pressures_in(steady)))):
        warn(note, RangeWarning)
    return flow(leak, area, crack.c, body.thickness, driving)
