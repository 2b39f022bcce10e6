"""Fatigue crack growth, residual life and leak before break for vessels, pipes and plates.

A bare number is in m, MPa, MPa√m, m/cycle, MN or s, and so is every number returned. Any dimensional argument also
takes a string with a unit, such as "10 mm", or a pint quantity. The names in `__all__` are the public interface.
"""

from ._compiling import announce_compilation as _announce_compilation
from ._version import __version__
from .analysis.result import Event, Result
from .analysis.scenario import Scenario
from .errors import InputError, RangeWarning, UnitWarning
from .io.materials import list_materials, load_material, save_material
from .io.results import load_result
from .model.bodies import CompactTension, Cylinder, Plate, Sphere
from .model.cracks import BetaCrack, EdgeCrack, EmbeddedCrack, LongCrack, SurfaceCrack, ThroughCrack
from .model.curve_laws import Branch, Hydrogen, Piecewise, Tabular
from .model.laws import Forman, Nasgro, Paris, Walker
from .model.loading import ConstantAmplitude, Stop
from .model.loads import Autofrettage, Bending, Force, GlobalBending, Pressure, StressProfile, Tension, Thermal
from .model.material import Material
from .model.retardation import Closure, Wheeler, Willenborg
from .model.spectrum import Spectrum, rainflow
from .sif.intensity import StressIntensity, stress_intensity

__all__ = [
    "Autofrettage",
    "Bending",
    "BetaCrack",
    "Branch",
    "Closure",
    "CompactTension",
    "ConstantAmplitude",
    "Cylinder",
    "EdgeCrack",
    "EmbeddedCrack",
    "Event",
    "Force",
    "Forman",
    "GlobalBending",
    "Hydrogen",
    "InputError",
    "LongCrack",
    "Material",
    "Nasgro",
    "Paris",
    "Piecewise",
    "Plate",
    "Pressure",
    "RangeWarning",
    "Result",
    "Scenario",
    "Spectrum",
    "Sphere",
    "Stop",
    "StressIntensity",
    "StressProfile",
    "SurfaceCrack",
    "Tabular",
    "Tension",
    "Thermal",
    "ThroughCrack",
    "UnitWarning",
    "Walker",
    "Wheeler",
    "Willenborg",
    "__version__",
    "list_materials",
    "load_material",
    "load_result",
    "rainflow",
    "save_material",
    "stress_intensity",
]

_announce_compilation()
