"""The number at the head of a typed value: a decimal, a fraction, or thousands grouped by spaces."""

import re
import unicodedata

from ..errors import InputError

_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2007\u2009\u200a\u202f", " ") | {"−": "-", "⁄": "/"})
_VULGAR = "[¼-¾⅐-⅞]"
_NUMBER = re.compile(
    rf"""(?P<sign>[+-]?)(?:
        (?:(?P<units>\d+)[ -]?)?(?P<vulgar>{_VULGAR})
      | (?:(?P<whole>\d+)(?:[ ]+|-))?(?P<top>\d+)[ ]?/[ ]?(?P<bottom>\d+)
      | (?P<decimal>(?:(?:[1-9]\d{{0,2}}(?:[ ]\d{{3}})+(?!\d)|\d+)(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?|inf|nan)
    )""",
    re.VERBOSE,
)
# What must not follow the number, and why. The only digit that may begin a unit is that of "1/s".
_FAULTS = {
    r"^,|\d,\d": "a comma is ambiguous here; write a decimal point and no thousands separator",
    r"±|\+\s*/?\s*-": "a tolerance is not one value; give the value to assess",
    rf"^\s*(?:[-–—~…]|\.\.*\s|\.\.+)\s*\.?(?:\d|{_VULGAR})|[\s\d](?:to|or)[\s\d]|\s[-–—]\s*\d|[–—]\s*\d": (
        "a range is not one value; give the value to assess"
    ),
    r"\+\s*\.?\d": "a sum is not worked out; give one number and one unit",
    r"^\s*(?:[x×*·]\s*\d|\^|\*\*|[⁰¹²³⁴-⁹⁻])": "a product or a power is not worked out; write an exponent as in 1.2e-5",
    rf"^(?! +1\s*/\s*[^\d\s])\s*[./'’_:]?\s*(?:\d|{_VULGAR})": (
        "it has more digits than make one number; thousands are grouped in threes, and a fraction is as in '1 1/2'"
    ),
}


def _fraction(whole: str | None, top: str, bottom: str) -> float:
    if not float(bottom):
        raise InputError("its fraction divides by zero")
    value = float(top) / float(bottom)
    if whole and value >= 1:
        raise InputError(f"{top}/{bottom} is 1 or more, so it cannot follow a whole number")
    if value > 1 and len(top) > 1 and 0 < float(top[1:]) < float(bottom):
        raise InputError(f"{top}/{bottom} may be a misprint of {top[0]} {top[1:]}/{bottom}; write it as a decimal")
    return float(whole or 0) + value


def split_number(text: str) -> tuple[float, str]:
    """The number, and the text after it, which is left to be a unit."""
    text = text.translate(_SPACES).strip()
    match = _NUMBER.match(text)
    if not match:
        raise InputError("it does not begin with a number")
    rest = text[match.end() :]
    for pattern, cause in _FAULTS.items():
        if re.search(pattern, rest):
            raise InputError(cause)
    if match["vulgar"]:
        value = float(match["units"] or 0) + unicodedata.numeric(match["vulgar"])
    elif match["top"]:
        value = _fraction(match["whole"], match["top"], match["bottom"])
    else:
        value = float(match["decimal"].replace(" ", ""))
    return -value if match["sign"] == "-" else value, rest.strip()
