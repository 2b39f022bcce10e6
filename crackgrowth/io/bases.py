"""What words say of a count: what it is to be multiplied by, and in what time there are so many."""

import math
import re
from typing import NamedTuple

from ..model.units import HOUR, YEAR
from .scales import NUMBER, POWER, power_of, split_scale, with_carets

_DAY = 24 * HOUR
_TIMES = {
    "year years yr yrs y a annum jahr jahre jahren an ans année año ano anno": YEAR,
    "month months mo mth monat mois mes": YEAR / 12,
    "week weeks wk woche semaine": 7 * _DAY,
    "day days d tag jour día dia": _DAY,
    "hour hours hr hrs h stunde heure": HOUR,
    "minute minutes min": 60.0,
    "second seconds sec s": 1.0,
}
_SIZES = {name: size for names, size in _TIMES.items() for name in names.split()}
_SIZES |= {"decade": 10 * YEAR, "quarter": YEAR / 4, "fortnight": 14 * _DAY}
_ADVERBS = {"annual": YEAR, "annually": YEAR, "yearly": YEAR, "jährlich": YEAR, "pa": YEAR, "quarterly": YEAR / 4}
_ADVERBS |= {"monthly": YEAR / 12, "weekly": 7 * _DAY, "daily": _DAY, "täglich": _DAY, "hourly": HOUR}
_ADVERBS |= {"fortnightly": 14 * _DAY, "rpm": 60.0, "cpm": 60.0, "hz": 1.0, "khz": 1e-3}
_TIME = "|".join(sorted(_SIZES, key=len, reverse=True))
_SPELT = {"once": 1, "one": 1, "twice": 2, "two": 2, "three": 3, "four": 4, "five": 5, "ten": 10}
_SO_MANY = rf"{POWER}|[1-9]\d{{0,2}}(?:,\d{{3}})+|{NUMBER}|(?:{'|'.join(_SPELT)})\b"
_PERIODS = [
    re.compile(rf"(?i){pattern}(?![^\W\d])")
    for pattern in (
        rf"(?:(?:(?<![\d.^])1 ?)?/|(?<![a-z])(?:per|pro|par|por|je|in|over|each|every|for|during|an?)(?=[\s\d])|\bper)"
        rf"\s*(?:an? )?(?:(?:operating|calendar|service|running) )?(?P<n>{_SO_MANY})?[\s-]*(?!(?<=00)s)(?P<t>{_TIME})",
        rf"(?<![a-z])(?P<n>)(?P<t>{_TIME}) ?(?:\^?-1|⁻¹)",
        rf"(?<![a-z])(?P<adverb>(?!(?-i:P[aA]))(?:{'|'.join(_ADVERBS)})|p\. ?a\.?)",
        rf"(?<![\w.^])(?P<n>{_SO_MANY})[\s-]*(?!(?<=00)s)(?P<t>{_TIME})",
    )
]
NOUNS = r"cycles?|cyc|counts?|repeats|repetitions|occurr?ences?|events|frequency|freq|times|qty|quantity"
_PLAIN = rf"{NOUNS}|n|no|nr|num|number|of|total|applied|design|expected|in|(per )?(block|pass)|plain"
_LEADING = re.compile(rf"(?i)\s*(?:(\d[\d.,]*(?:e[+-]?\d+)?)(?![\d.,]*\^)|({'|'.join(_SPELT)})\b)?(.*)")


class Basis(NamedTuple):
    factor: float = 1.0
    period: float | None = None  # s

    @property
    def words(self) -> str:
        """As it would be typed."""
        parts = [f"x{self.factor:.12g}"] * (self.factor != 1)
        if period := self.period:
            whole = (item for item in _TIMES.items() if math.isclose(period / item[1], round(period / item[1])))
            names, size = next(whole, ("second", 1.0))
            name = names.split()[0]
            parts.append(f"per {name}" if math.isclose(period, size) else f"in {period / size:.12g} {name}s")
        return " ".join(parts)


def spaced(text: str) -> str:
    """'CyclesPerYear' and 'cycles_per_year' as words."""
    return re.sub(r"_|(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-z]s)(?=per)", " ", with_carets(text))


def period_match(text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.search(text) for pattern in _PERIODS)), None)


def time_named(word: str) -> float | None:
    return _SIZES.get(word.strip().lower())


def split_basis(text: str) -> tuple[Basis, str]:
    """The multiplier and the period anywhere in a text, and the rest of it."""
    text, period = spaced(text), None
    if match := period_match(text):
        if adverb := match.groupdict().get("adverb"):
            period = _ADVERBS[re.sub(r"[. ]", "", adverb.lower())]
        else:
            many = (match["n"] or "1").lower()
            period = (_SPELT.get(many) or power_of(many.replace(",", ""))) * _SIZES[match["t"].lower()] or None
        text = f"{text[: match.start()]} {text[match.end() :]}" if period else text
    factor, rest = split_scale(re.sub(r"(?:^|(?<=[\s(\[]))((?-i:[kKM]))(?=[)\]]|\s*$)", r"\1cycles", text))
    if factor < 1 and not re.search(r"[x×*]\s*0\.", text):  # 'x 10^-3' may have been applied, or be still to be
        return Basis(1.0, period), text
    return Basis(factor, period), rest


def is_plain(text: str, others: str = "") -> bool:
    """Whether it only names a count, with no other words than those of the pattern."""
    return bool(re.fullmatch(rf"(?i)(?:[^\w%]*(?:{_PLAIN}|{others or 'n'})(?!\w))*[^\w%]*", text))


def basis_of(text: str) -> Basis | None:
    """None if the words say more than that."""
    basis, rest = split_basis(text)
    return basis if is_plain(rest) else None


def split_count(cell: str) -> tuple[str, Basis] | None:
    """The number and the basis of a cell such as '12 per year', '3 x 10^6' or 'twice a day'. 'daily' has no number."""
    match = _LEADING.fullmatch(with_carets(cell))
    if match is None or (basis := basis_of(match[3])) is None:
        return None
    number = match[1] or str(_SPELT.get((match[2] or "").lower(), ""))
    return (number, basis) if number or basis != Basis() else None
