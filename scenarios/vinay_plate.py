"""The surface-cracked 2219-T851 plate that Vinay and Manjunath (NCETM 2018) ran in AFGROW.

They print no life and no stress; 100 MPa reproduces their K. Their NASGRO constants are not public, so a Forman fit
stands in. Their run ended at a = 10 mm and c = 16.9 mm. docs/validation.md gives the difference.
"""

import crackgrowth as cg

scenario = cg.Scenario(
    body=cg.Plate(thickness="10 mm", width="50 mm"),
    crack=cg.SurfaceCrack(a="3 mm", c="3 mm"),
    material=cg.load_material("2219-t851-plate-forman"),
    loading=cg.ConstantAmplitude(cg.Tension("100 MPa"), R=0),
    solution="newman-raju",
    stop=cg.Stop(a="10 mm"),
)
