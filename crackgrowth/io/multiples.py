"""A file's numbers multiply a load. Whatever the file says of their unit or scale must suit that load."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Protocol

from ..errors import InputError
from ..model.loads import Force, Load, Moment, Pressure, size_of
from ..model.units import FORCE, MOMENT, PRESSURE, Dimension, Unit, converted, unit_of
from .cells import Row, as_meant, is_unit, unbracketed
from .count_remarks import COUNT_WORD, LOAD_WORD, ONLY_A_LIFE_FACTOR
from .layout import UNIT_KEY
from .scales import speaks_of_scale
from .sheet import Sheet

_KINDS = {PRESSURE: Pressure, FORCE: Force, MOMENT: Moment}
_ABSOLUTE = re.compile(r"(?i)[ _]?\(?a(bs(olute)?)?\.?\)?$")
_LIKE_A_UNIT = re.compile(r"(?i)(?<![a-z])[kmgh]?pa[ga]?\b|bar|psi|ksi|kg|/|hg\b|h2o|torr|\bton|\blbs")
_SCALED = re.compile(r"(?i)/ ?\d|\d ?[x×](?![a-z])|10 ?\^|^[\d.]+(e[+-]?\d+)? ?[a-z]+$")
_SCALE_LINE = re.compile(
    r"(?i)\b(scal(e|ing)( factor)?|multiplier|multiply by|gain|slope|factor)\W{1,5}(\d[\d.,]*(e[+-]?\d+)?)"
)
_IN_TITLE = re.compile(
    r"(?i)\bunits?\s*[:=,;\t ]\s*([^\s,;]+)|\[([^\]]+)\]|\(([^()]+(?:\(\w+\))?)\)|(?<!\d )\bin ([^\s,;]+)"
)
_SAID_ABSOLUTE = re.compile(
    r"(?i)(?<![a-z])abs(olute?)?(?-i:(?![a-z])).*(pres|druck)|(pres\w*|druck|\bp)[\W_]*abs|absolutdruck"
)
_ALSO_WORDS = ("bar", "bars", "atm", "pa", "kip", "kips", "bara", "psi")
_OR_PLAIN = "pass multipliers=True"


class Labelled(Protocol):
    """A table, or the two axes of a matrix."""

    sheet: Sheet
    labels: list[str]
    width: int

    @property
    def title_rows(self) -> list[Row]: ...
    @property
    def remarks(self) -> list[Row]: ...
    def label(self, column: int) -> str: ...
    def unit(self, column: int) -> str | None: ...
    def error(self, problem: str) -> InputError: ...


@lru_cache(maxsize=4096)
def as_unit(text: str | None, dimension: Dimension) -> Unit | None:
    try:
        return unit_of(as_meant(text), dimension) if text and is_unit(text) else None
    except InputError:
        return None


def dimensions_of(load: Load | None) -> list[Dimension]:
    """What a column that multiplies this load may measure."""
    return list(_KINDS) if load is None else [PRESSURE if (own := size_of(load)[2]).powers == PRESSURE.powers else own]


def suits(unit: str | None, load: Load | None) -> bool:
    return any(as_unit(unit, dimension) for dimension in dimensions_of(load))


def _words(text: str) -> Iterator[str]:
    return (word for word in re.split(r"[\s_.,:;=()\[\]{}<>-]+", text) if len(word) > 2 or word in ("kN", "Pa"))


def unit_in_words(text: str, load: Load | None) -> str | None:
    """As in the tag PT101_MPa."""
    return next((word for word in _words(text) if suits(word, load)), None)


def _over(row: Row, column: int, width: int) -> str | None:
    """The cell over a column, in a row that has one for each."""
    cells = row.cells or row.marked
    keyed = len(cells) > 2 and UNIT_KEY.fullmatch(cells[0]) and any(map(is_unit, cells[2:])) and width
    return unbracketed("".join(cells[column : column + 1])) if len(cells) == width > 1 or keyed else None


def _stated_in(row: Row) -> Iterator[str]:
    """The words that may be a unit which this line states. That of a setting, as in 'MAOP 80 bar', is none."""
    yield from (next(filter(None, groups)).strip('".') for groups in _IN_TITLE.findall(row.text))
    yield from re.findall(r"(?:^|(?<![\d\s])\s*[=:,;\t#{<])[\s\"]*([^\s,;=:\"{}<>]+)[\s,;\"}>]*$", row.text)
    prose = re.sub(r"(?<![^\W_])[\d.]+[\s,;\"]*[^\W\d]\S*", " ", row.text)
    yield from (word for word in _words(prose) if word.lower() not in _ALSO_WORDS)


def _unit_in(rows: list[Row], table: Labelled, column: int, load: Load | None) -> str | None:
    """From the likeliest: a cell over the column, and then any statement."""
    over = [(row, _over(row, column, table.width)) for row in reversed(rows)]
    of_others = [
        row
        for row, cell in over
        if cell is not None and len(row.cells) > 2 and UNIT_KEY.fullmatch(row.cells[0]) and cell
    ]
    words = [cell for _, cell in over] + [word for row, _ in over if row not in of_others for word in _stated_in(row)]
    return next((word for word in words if suits(word, load)), None)


def _later_units(table: Labelled, column: int, load: Load | None) -> Iterator[tuple[Row, str]]:
    """Those that lines under the header state. Lines that differ only in their digits are looked at once."""
    seen = {re.sub(r"\d+", "0", row.text) for row in table.title_rows}
    for row in table.remarks:
        if (shape := re.sub(r"\d+", "0", row.text)) not in seen:
            seen.add(shape)
            if unit := _unit_in([row], table, column, load):
                yield row, unit


def unit_for(table: Labelled, column: int, load: Load | None) -> str | None:
    unit, label = table.unit(column), table.labels[column] if table.labels else ""
    if unit is None or not (is_unit(unit) or _LIKE_A_UNIT.search(unit)):
        unit = unit_in_words(label, load) or _unit_in(table.title_rows, table, column, load)
    unit = unit or next((own for _, own in _later_units(table, column, load)), None)
    found = as_unit(unit, PRESSURE)
    return f"{unit}(a)" if found and found.mark is None and _SAID_ABSOLUTE.search(label) else unit


def check_scale(table: Labelled, column: int, counts_scaled: bool = False, has_counts: bool = False) -> None:
    """'x10' may mean that the numbers have been multiplied, or are still to be. Nor may the unit change on the way.

    With `counts_scaled`, a factor that names no load is taken to be that of the counts. So is a factor on the life, if
    the table `has_counts`.
    """
    label, advice = table.label(column), f"Give the load that a reading of 1 stands for, and {_OR_PLAIN}"
    own = table.unit(column) or ""
    if _SCALED.search(own) or speaks_of_scale(own) or re.search(r"(?i)[ _(\[][x×*] ?10", label):
        raise table.error(f"{label} seems to be scaled. {advice}")
    for row in {row.text: row for row in table.remarks if not COUNT_WORD.search(row.text)}.values():
        of_counts = counts_scaled or (has_counts and ONLY_A_LIFE_FACTOR.fullmatch(row.text))
        if of_counts and not LOAD_WORD.search(row.text):
            continue
        if (scale := _SCALE_LINE.search(row.text)) and not re.fullmatch(r"1([.,]0*)?,*", scale[4]):
            raise table.sheet.error(row, f"the numbers seem to be scaled by {scale[4].rstrip(',.')}. {advice}")
        clauses = [own for own in re.split(r"[;\t]|,(?!\d{3})", row.text) if LOAD_WORD.search(own)]
        if any(map(speaks_of_scale, [*clauses, _over(row, column, table.width) or ""])):
            raise table.sheet.error(row, f"the numbers seem to be scaled. {advice}")
    unit = unit_for(table, column, None)
    for dimension in (dimension for dimension in _KINDS if as_unit(unit, dimension)):
        for row, later in _later_units(table, column, _KINDS[dimension](one_of(unit or ""))):
            first, other = as_unit(unit, dimension), as_unit(later, dimension)
            if (
                first
                and other
                and (
                    not math.isclose(first.size, other.size) or (other.mark == "absolute") > (first.mark == "absolute")
                )
            ):
                raise table.sheet.error(
                    row,
                    f"the unit seems to change from {unit} to {later}. Give each part its own file, or the unit a "
                    f"column of its own; or if this line does not bear on {label}, {_OR_PLAIN}",
                )


def one_of(unit: str) -> str:
    """What a column in this unit multiplies. An offset cannot be multiplied, so an absolute unit is given plainly."""
    found, unit = as_unit(unit, PRESSURE), as_meant(unit)
    return f"1 {_ABSOLUTE.sub('', unit) if found and found.mark == 'absolute' else unit}"


def load_for(unit: str | None) -> Load | None:
    """The load that suits a column."""
    return next((kind(one_of(unit)) for own, kind in _KINDS.items() if unit and as_unit(unit, own)), None)


def load_in_words(unit: str | None) -> str | None:
    return f"{type(load).__name__}({one_of(unit)!r})" if unit and (load := load_for(unit)) else None


def zero_of(table: Labelled, label: str, text: str | None, load: Load | None) -> float:
    """A column's reading at no load: an atmosphere if it is an absolute pressure, and otherwise 0.

    A column in bar that multiplies 1 MPa is a mistake, not a request. Without a load, any unit will do.
    """
    if text is None:
        return 0.0
    text = as_meant(text)
    if load is None:
        return -converted(0, text, PRESSURE) / found.size if (found := as_unit(text, PRESSURE)) else 0.0
    kind, size, dimension = size_of(load)
    try:
        unit, zero = unit_of(text, dimension), converted(0, text, dimension)
    except InputError as error:
        fitting = (
            f"give {words}, " if (words := load_in_words(text)) and not as_unit(text, dimensions_of(load)[0]) else ""
        )
        raise table.error(
            f"{label} cannot multiply a {kind}: {error}. Choose another column with column=, {fitting}or "
            f"{_OR_PLAIN} if its numbers are plain multiples of the load"
        ) from None
    if not math.isclose(size, unit.size):
        one = one_of(text)
        raise table.error(
            f"{label} is in {text}, so the load it multiplies should be {one}, as in {kind}('{one}'). If the load is "
            f"meant to be another, {_OR_PLAIN}"
        )
    return -zero / unit.size
