"""An inner axial crack in a steel vessel that is cycled between 2 and 20 MPa."""

import crackgrowth as cg

scenario = cg.Scenario(
    body=cg.Cylinder(inner_radius="100 mm", thickness="10 mm"),
    crack=cg.SurfaceCrack(a="1 mm", c="2 mm", side="inner", orientation="axial"),
    material=cg.load_material(
        "bs7910-steel-air", yield_strength="360 MPa", ultimate_strength="510 MPa", toughness="120 MPa*m^0.5"
    ),
    loading=cg.ConstantAmplitude(cg.Pressure("20 MPa"), R=0.1),
)
