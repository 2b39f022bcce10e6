"""The checks of docs/validation.md that have a target."""

import pytest

from validation.__main__ import NEED_PUBLISHED, OWN, checks

# The misses that docs/validation.md states and explains. Any other miss fails, and so does one of these that is met.
STATED_MISSES = {
    ("Long circumferential cracks, G0", "API RP 579 (2000)"),
    ("Through-wall axial, Tension, larger surface", "Erdogan-Kibler"),
    ("Through-wall circumferential, GlobalBending, larger surface", "Sattari-Far"),
    ("Vinay's plate, 'tables'", "their equations, 228.3 MPa√mm"),
    (
        "Virkler: Paris fitted to the odd panels (secant, match_life=False)",
        "the even panels: mean 257,575, s.d. 18,256",
    ),
}


@pytest.mark.parametrize("group", OWN + NEED_PUBLISHED, ids=lambda group: group.__name__)
def test_targets(group, request):
    if group in NEED_PUBLISHED:
        request.getfixturevalue("shared")
    results = checks(group)
    assert results and not any("nan" in check.result for check in results)
    for check in results:
        assert check.met is None or check.met == ((check.name, check.reference) not in STATED_MISSES), check
