"""The errors and warnings that crackgrowth raises on purpose."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. The message names the field, the value and what would be right."""


class UnitWarning(UserWarning):
    """A bare number looks as if it was meant in other units."""


class RangeWarning(UserWarning):
    """A solution or law was used outside the range it was derived for."""


def suggest(name: object, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known names, or lists them all."""
    by_lower = {k.lower(): k for k in known}
    text = str(name).lower()
    near = [k for k in by_lower if len(text) > 2 and text in k][:4] or difflib.get_close_matches(text, by_lower, 3, 0.6)
    if near:
        return "Did you mean " + " or ".join(repr(by_lower[k]) for k in near) + "?"
    return "Choose from: " + ", ".join(by_lower.values()) + "."
