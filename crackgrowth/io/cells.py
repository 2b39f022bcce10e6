"""Splitting a text file or a workbook into rows of cells."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError, suggest
from ..model.units import parse_unit
from .files import MEGABYTE, PathLike
from .numbers import looks_numeric

MAX_WORKBOOK = 200 * MEGABYTE  # unpacked
MAX_LINE = 100_000
SPACES = " "
_COMMENT = re.compile(r"\s*(#(?!N/A|VALUE!|REF!|DIV/0!|NUM!|NAME\?|NULL!|#+\s*$)|!|%|//)")
_STARTS_NUMERIC = re.compile(r"""(^|[\s,;|"])[+\-−]?[.,]?\d""")


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str

    @property
    def is_comment(self) -> bool:
        return not self.cells


def unbracketed(text: str) -> str:
    """'[bar]' or '(kPa(g))' without the brackets round it."""
    text = text.strip()
    return unbracketed(text[1:-1]) if text[:1] + text[-1:] in ("[]", "()") and len(text) < 200 else text


def is_unit(text: str) -> bool:
    """A guess at a header's word, from crackgrowth's own table alone: to pint, most short words are units."""
    text = unbracketed(text)
    try:
        return text.lower() in ("cycles", "%", "-") or any(parse_unit(text)[1])
    except InputError:
        return False


def _comma_role(lines: list[str], data: list[str], where: PathLike, decimal: str | None) -> str:
    """Whether the commas in a file separate its cells, or only stand within numbers."""
    if decimal == "," and not any('"' in line for line in data):
        return SPACES
    if all(re.fullmatch(r"\s*([+\-−]?\d+(,\d+)?([eEdD][+-]?\d+)?(\s+|$)){2,}", line) for line in data):
        return SPACES
    lone = r"\s*[+\-−]?\d+(,\d+)?([eEdD][+-]?\d+)?\s*"
    if decimal == "." or not all(re.fullmatch(lone, line) for line in data):
        return ","
    if not all("," in line for line in data):
        return SPACES
    above = [line for line in lines[: lines.index(data[0])] if not _COMMENT.match(line)]
    labels = above[-1].split(",") if above else []
    if len(labels) == 2 and all(map(str.strip, labels)) and not is_unit(labels[1]):
        return ","
    if any(re.search(r",0\d", line) for line in data) or (
        len(labels) == 1 and re.search(r"[\[(]|^\W*\w+\W*$", labels[0])
    ):
        return SPACES
    raise InputError(
        f"{where}: the line {data[0].strip()!r} is ambiguous, since it may be two numbers or one with a decimal comma. "
        "Say which with decimal='.' or decimal=','."
    )


def separator_of(head: str, where: PathLike, decimal: str | None) -> str:
    """The separator, judged from the first lines of a file."""
    if declared := re.match(r'"?sep=(.)"?\n', head):
        return declared[1]
    lines = [line for line in head.split("\n") if line.strip(' \t;,|"')]
    data = [line for line in lines if _STARTS_NUMERIC.search(line) and not _COMMENT.match(line)]
    plain = [line for line in data if not re.search(r"[^\W\deEdD]", line)]
    data = plain if 2 * len(plain) >= len(data) else data
    bare = [re.sub(r'"[^"]*"', "", line) for line in data]
    for separator in ";|\t":
        if data and 2 * sum(separator in line for line in bare) > len(data):
            spaced = separator == "\t" and any(re.search(r"\t\t.*\d|^\t|\d +[+-]?\d*\.\d", line) for line in plain)
            return (
                SPACES
                if spaced and len({len(line.split()) for line in plain}) <= 2 and not _tabbed(lines, data)
                else separator
            )
    if any("," in line for line in bare):
        return _comma_role(lines, data, where, decimal)
    return "," if any('"' in line for line in data) and all(len(line.split()) <= 1 for line in bare) else SPACES


def _tabbed(lines: list[str], data: list[str]) -> bool:
    """Whether a header stands above the data with the same tabs, so that empty cells between them mean something."""
    index = lines.index(data[0])
    return index > 0 and lines[index - 1].count("\t") == data[-1].count("\t") and "\t\t" not in lines[index - 1]


def _words(line: str) -> list[str]:
    return [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)] if '"' in line else line.split()


def text_rows(text: str, separator: str, where: PathLike) -> Iterator[Row]:
    """The rows that are not blank. A comment is a row without cells."""
    stream, number = io.StringIO(text), 0
    for line in stream:
        number += 1
        first = number
        if len(line) > MAX_LINE:
            raise InputError(
                f"{where}, line {first} is longer than {MAX_LINE:,} characters. Give one value or row a line."
            )
        if _COMMENT.match(line) or (first == 1 and line.lstrip('"').startswith("sep=")):
            yield Row(first, [], line.strip())
            continue
        if separator == SPACES:
            cells = _words(line)
        elif '"' not in line:
            cells = line.split(separator)
        else:
            while line.count('"') % 2 and re.search(f'(^|[{separator}]) *"[^"]*$', line.replace('""', "")):
                more = stream.readline()  # a quoted cell with a line break
                if not more or len(line) > MAX_LINE:
                    raise InputError(f"{where}, line {first}: a quotation mark is never closed.")
                line, number = line + more, number + 1
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells and (separator != SPACES or line.strip(" \t\n;,")):
            yield Row(first, cells, line.strip())


def _cell_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.17e}"  # in this form no decimal mark is in doubt
    return (
        value.isoformat()
        if isinstance(value, datetime.date | datetime.time)
        else ""
        if value is None
        else str(value).strip()
    )


def _sheet_rows(sheet: Any, formulas: Any, where: PathLike) -> list[Row]:
    rows = []
    sheet.reset_dimensions()
    sources: Iterator[tuple[Any, ...]] = iter(())
    if formulas is not None:
        formulas.reset_dimensions()
        sources = formulas.iter_rows(values_only=True)
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        for value, source in zip(values, next(sources, ()), strict=False):
            if value is None and isinstance(source, str) and source.startswith("="):
                raise InputError(
                    f"{where}, row {line}: {source} has no stored value. Open and save the workbook first."
                )
        cells = [_cell_text(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            shown = " | ".join(str(value) for value in values if value is not None)
            rows.append(Row(line, [] if _COMMENT.match(cells[0]) else cells, shown))
    return rows


def workbook_rows(data: bytes, path: PathLike, sheet: str | None) -> list[Row]:
    """The rows of the named sheet, or of the only one that holds numbers. openpyxl parses through defusedxml."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK:
                raise InputError(f"{path} unpacks to more than {MAX_WORKBOOK // MEGABYTE} MB. Save the sheet as CSV.")
            computed = any(
                re.search(rb"<(\w+:)?f[ >]", archive.read(n)) for n in archive.namelist() if "worksheets/" in n
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if computed else None
            names = [ws.title for ws in book.worksheets if sheet is None or ws.title.lower() == str(sheet).lower()]
            if not names:
                raise InputError(f"{path} has no sheet {sheet!r}. {suggest(sheet, book.sheetnames)}")
            sheets = {name: _sheet_rows(book[name], formulas[name] if formulas else None, path) for name in names}
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise almost anything
        raise InputError(f"{Path(path)} is not a workbook that can be read: {error}") from None
    filled = [name for name, rows in sheets.items() if any(looks_numeric(cell) for row in rows for cell in row.cells)]
    if len(filled) > 1:
        raise InputError(f"{path} has numbers on the sheets {', '.join(filled)}. Choose one with sheet=.")
    return sheets[filled[0]] if filled else []
