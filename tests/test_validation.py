"""The checks of docs/validation.md that have a target."""

import pytest

from validation.__main__ import NEED_PUBLISHED, OWN, checks

# The misses that docs/validation.md states and explains. Any other miss fails, and so does one of these that is met.
STATED_MISSES = set()


@pytest.mark.parametrize("group", OWN + NEED_PUBLISHED, ids=lambda group: group.__name__)
def test_targets(group, request):
    if group in NEED_PUBLISHED:
        request.getfixturevalue("shared")
    results = checks(group)
    assert results and not any("nan" in check.result for check in results)
    for check in results:
        assert check.met is None or check.met == (check.name not in STATED_MISSES), check
