"""Peak memory, each case in a fresh process (Linux or macOS). The 1e9 cycles take about a minute."""

import resource
import subprocess
import sys

from common import PEAKS, PLATE
from scipy import stats

import crackgrowth as cg


def life(cycles):
    changes = {"material.law.C": 4e-6 / cycles, "stop.cycles": cycles, "growth_increment": 1e-4}
    assert PLATE.replace(changes, loading=cg.Spectrum(cg.Tension(200), PEAKS, 0)).run(progress=False).cycles == cycles


def study(samples):
    vary = {"crack.a": stats.lognorm(0.3, scale=1e-3), "material.law.C": stats.lognorm(0.3, scale=1e-11)}
    cg.monte_carlo(PLATE, vary, samples, progress=False).summary()


def megabytes(*case):
    return float(subprocess.run([sys.executable, __file__, *case], check=True, capture_output=True).stdout)


if len(sys.argv) > 1:
    {"life": life, "study": study}[sys.argv[1]](float(sys.argv[2]))
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
else:
    megabytes("life", "1e6")  # compile first
    short, long = megabytes("life", "1e6"), megabytes("life", "1e9")
    print(f"cycle by cycle: {short:.0f} MB for 1e6 cycles, {long:.0f} MB for 1e9, ratio {long / short:.2f}")
    print(f"a million samples: {megabytes('study', '1e6'):.0f} MB")
