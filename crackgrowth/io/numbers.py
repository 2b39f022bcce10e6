"""Numbers as people write them: decimal commas, grouped thousands, Fortran exponents."""

import re
from collections.abc import Iterable

from ..errors import InputError

_EXPONENT = r"(?:[eEdD][+-]?\d+|(?<=\d)[+-]\d{3})?"  # Fortran drops the letter before three digits
_ANY = re.compile(rf"[+\-−]?(?:\d[\d.,'’]*(?:[ \u00a0\u202f]\d{{3}}[\d.,]*)*|[.,]\d+){_EXPONENT}")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:[1-9]\d{{0,2}}(?:[{other}'’ \u00a0\u202f]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}"
    )
    for mark, other in (".,", ",.")
}
_CLEAN = {mark: str.maketrans(f"{mark}dD", ".ee", f"{other}'’ \u00a0\u202f") for mark, other in (".,", ",.")}


def looks_numeric(cell: str) -> bool:
    return _ANY.fullmatch(cell) is not None


def to_number(cell: str, decimal: str) -> float | None:
    """The cell's value under a decimal mark, or None if it has none."""
    cell = cell.replace("−", "-")
    if not _FORMS[decimal].fullmatch(cell):
        return None
    value = float(re.sub(r"(?<=\d)(?=[+-])", "e", cell.translate(_CLEAN[decimal])))
    return value if abs(value) < float("inf") else None


def decimal_mark(cells: Iterable[tuple[int, str]], where: object, given: str | None = None, usual: str = ".") -> str:
    """The decimal mark of a file, from its cells and their line numbers.

    A number like 1,234 can be read in two ways. If no other cell settles it, it is accepted only where its mark is
    the `usual` one for the file's layout.
    """
    if given is not None:
        if given not in (".", ","):
            raise InputError(f"decimal = {given!r} must be '.' or ','.")
        return given
    certain: dict[str, tuple[int, str]] = {}
    doubtful = None
    for line, cell in cells:
        if ("," in cell or "." in cell) and not (len(certain) == 1 and ("," if "." in certain else ".") not in cell):
            marks = [mark for mark in ".," if to_number(cell, mark) is not None]
            if len(marks) == 1:
                certain.setdefault(marks[0], (line, cell))
            elif marks and usual not in cell:
                doubtful = doubtful or (line, cell)
    if len(certain) == 2:
        (line, cell), (other_line, other) = certain.values()
        raise InputError(f"{where} mixes decimal marks: {cell!r} in line {line}, but {other!r} in line {other_line}.")
    if doubtful and not certain:
        raise InputError(
            f"{where}, line {doubtful[0]}: {doubtful[1]!r} is ambiguous, since its mark may be a decimal or group "
            "thousands. Say which with decimal='.' or decimal=','."
        )
    return next(iter(certain), usual)
