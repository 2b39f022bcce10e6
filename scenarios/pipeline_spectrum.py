"""A pipe under a made-up week of operation: daily swings, small ripples, and one shutdown."""

import crackgrowth as cg

scenario = cg.Scenario(
    body=cg.Cylinder(inner_radius="290 mm", thickness="12 mm"),
    crack=cg.SurfaceCrack(a="3 mm", c="20 mm", side="outer"),
    material=cg.load_material(
        "bs7910-steel-air", yield_strength="415 MPa", ultimate_strength="520 MPa", toughness="130 MPa*m^0.5"
    ),
    loading=cg.Spectrum(
        cg.Pressure("1 bar"), maxima=[90, 80, 80], minima=[0, 45, 70], counts=[1, 7, 500], duration="1 week"
    ),
)
