"""Vinay and Manjunath's studies of pressure and wall thickness (NCETM 2018). Run it with Python for the sweeps.

They used AFGROW's constants for HY-130, which are not public. KD-430's law for low-alloy steels with a yield strength
above 90 ksi stands in. The strengths are those of their 4130 vessel. The toughness and R = 0 are assumptions.
"""

from pathlib import Path

import pandas as pd

import crackgrowth as cg


def vessel(wall_mm):
    """The outer diameter stays at 228.6 mm."""
    return cg.Cylinder(inner_radius=f"{114.3 - wall_mm} mm", thickness=f"{wall_mm} mm")


scenario = cg.Scenario(
    body=vessel(12.2),
    crack=cg.SurfaceCrack(a="5.4 mm", c="25.4 mm", side="outer"),
    material=cg.load_material(
        "kd430-high-strength-steel", yield_strength="1097 MPa", ultimate_strength="1180 MPa", toughness="150 MPa*m^0.5"
    ),
    loading=cg.ConstantAmplitude(cg.Pressure("25 MPa"), R=0),
)

if __name__ == "__main__":
    sides = {"crack.side": ["inner", "outer"]}
    pressures = cg.sweep(scenario, {"loading.load.internal": ["14 MPa", "18 MPa", "22 MPa"]} | sides, lbb=True)
    walls = pd.concat(
        [
            cg.sweep(scenario.replace(body=vessel(wall)), {"body.thickness": [f"{wall} mm"]} | sides, lbb=True)
            for wall in (12.2, 17.2, 22.2, 27.2)
        ],
        ignore_index=True,
    )
    folder = Path("results/vinay_sweeps")
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in (("pressure", pressures), ("wall", walls)):
        print(table.drop(columns=["warnings", "a", "c", "cycles"]).to_string(index=False), end="\n\n")
        cg.plot_sweep(table, "cycles_to_leak").savefig(folder / f"{name}.png")
    print(f"Plots saved in {folder}")
