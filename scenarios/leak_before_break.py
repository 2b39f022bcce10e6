"""A thin steel pipe full of water. `crackgrowth lbb` says whether its crack leaks, noticeably, before it breaks."""

import crackgrowth as cg

scenario = cg.Scenario(
    body=cg.Cylinder(inner_radius="200 mm", thickness="6 mm"),
    crack=cg.SurfaceCrack(a="1 mm", c="3 mm"),
    material=cg.load_material(
        "bs7910-steel-air",
        yield_strength="360 MPa",
        ultimate_strength="510 MPa",
        toughness="120 MPa*m^0.5",
        youngs_modulus="207 GPa",
    ),
    loading=cg.ConstantAmplitude(cg.Pressure("40 bar"), R=0.1, duration="1 h"),
)

water = cg.Liquid(density="998 kg/m^3", viscosity="1e-3 Pa*s")
detection = cg.Detection(cg.Leak(water, roughness="20 um"), rate="0.2 kg/min", margin=10)
length_margin = 2
