"""The one reader of tables, under every reader of spectra, profiles, rate tables, databases and comparisons."""

import io
import re
import warnings
from collections import Counter
from collections.abc import Collection
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from ..errors import InputError
from ..model.units import STRESS, Dimension, parse_unit, unit_size
from .cells import SPACES, Row, is_unit, separator_of, text_rows, unbracketed, workbook_rows
from .files import MEGABYTE, PathLike, decode, read_bytes
from .numbers import decimal_mark, looks_numeric, to_number

MAX_FILE = 500 * MEGABYTE
_HEAD = 200_000  # characters from which a long file's layout is judged
_SPOILT_NUMBER = re.compile(r"(?i)[+-]?(nan|n/?a|inf|null|#.+|[\d.,]+\S?[\d.,]*)")
_UNIT = re.compile(r"(?is)(.+?)\s*(?:\[(.*)\]|\((.*)\))\s*")
_MARKED_UNIT = re.compile(r"(?is)(.+?)(?: ?\[(.+)\]|[_,/ ]+(?:in )?([a-z]{2,4}))(?: ?\((a|g|abs)\)|[ _](abs))")
_TRAILING_UNIT = re.compile(r"(?s)(.+?)[_,/ ]+(?:in )?((?!(?i:min|cycles?)$)[^\W\d_]{2,}|[msh])")


class Sheet:
    """A file as rows of cells, with its decimal mark. A long text file is split in full only if that is needed."""

    def __init__(
        self, path: PathLike, sheet: str | None = None, decimal: str | None = None, encoding: str | None = None
    ) -> None:
        self.path, self.text, self.separator, self._decimal = path, "", "", decimal
        data = read_bytes(path, MAX_FILE)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(f"{path} is an old or encrypted Excel file. Save it as .xlsx or CSV.")
        if data.startswith(b"PK\x03\x04") or Path(path).suffix.lower() == ".xlsx":
            self.head = workbook_rows(data, path, sheet)
        else:
            self.text = decode(data, path, encoding)
            head = (
                self.text if len(self.text) <= _HEAD else self.text[: self.text.rfind("\n", 0, _HEAD) + 1] or self.text
            )
            self.separator = separator_of(head[:_HEAD], path, decimal)
            self.head = list(text_rows(head, self.separator, path))
        self.is_long = len(self.text) > _HEAD

    @cached_property
    def rows(self) -> list[Row]:
        return list(text_rows(self.text, self.separator, self.path)) if self.is_long else self.head

    def decimal_in(self, rows: list[Row], columns: Collection[int] | None = None) -> str:
        cells = ((row.line, c) for row in rows for j, c in enumerate(row.cells) if columns is None or j in columns)
        return decimal_mark(cells, self.path, self._decimal, "," if self.separator == ";" else ".")

    def error(self, row: Row, problem: str) -> InputError:
        return InputError(f"{self.path}, line {row.line}: {problem}. The line reads: {row.text[:200]}")

    def number(self, row: Row, column: int, decimal: str, name: str = "") -> float:
        cell = row.cells[column] if column < len(row.cells) else ""
        value = to_number(cell, decimal)
        if value is None:
            raise self.error(
                row,
                f"{name or f'column {column + 1}'} "
                + (f"holds {cell!r}, which is not a number" if cell else "is empty"),
            )
        return value


def _is_pressure(text: str) -> bool:
    try:
        return parse_unit(text)[1] == STRESS.powers
    except InputError:
        return False


def split_label(label: str) -> tuple[str, str | None]:
    """A column's name, folded for comparison, and its unit: from 'Depth [mm]', 'a (in)', 'a_mm' or 'p / bar'."""
    unit = None
    if (match := _MARKED_UNIT.fullmatch(label)) and _is_pressure(match[2] or match[3]):  # 'p_bar(a)', 'p [bar] abs'
        label, unit = match[1], f"{match[2] or match[3]}({match[4] or match[5]})"
    elif (match := _UNIT.fullmatch(label)) and (
        (inside := (match[2] or match[3] or "").strip()).lower() not in ("a", "b", "c", "k")
    ):
        label, unit = match[1], inside
    elif (match := _TRAILING_UNIT.fullmatch(label)) and is_unit(match[2]):
        label, unit = match[1], match[2]
    spelt = label.lower().replace("δ", "d").replace("∆", "d").replace("β", "beta")
    return re.sub(r"[^\w+/-]|_", "", spelt), unit or None


class Table:
    """Columns under an optional header, itself under an optional title. Every row below the header is data."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.path = sheet, sheet.path
        rows = [row for row in sheet.head if row.cells]
        patterns = Counter(p for row in rows[-300:] if (p := frozenset(self._numeric_cells(row))))
        if not patterns:
            shown = f" Line {rows[0].line} reads: {rows[0].text[:200]}" if rows else ""
            raise InputError(f"{self.path} holds no table of numbers.{shown}")
        usual = max(reversed(patterns), key=lambda pattern: patterns[pattern] * len(pattern))
        first = next(i for i, row in enumerate(rows) if self._is_data(row, usual))
        while first > 1 and self._under_header(rows[first], rows[first - 1], rows[first - 2], usual):
            first -= 1
        self._first_line = rows[first].line
        self._sample = rows[first:]
        self.width = max(Counter(len(row.cells) for row in self._sample).most_common(1)[0][0], max(usual) + 1)
        self.numeric = sorted({j for row in self._sample[:50] for j in self._numeric_cells(row) if j < self.width})
        self.header_row, labels = self._header([row for row in sheet.head if row.line < self._first_line])
        self.width = max(self.width, len(labels))
        self._take_labels(labels)

    def _take_labels(self, labels: list[str]) -> None:
        parts = [split_label(label) for label in labels]
        self.labels, self.names, self.units = list(labels), [name for name, _ in parts], [unit for _, unit in parts]

    @staticmethod
    def _numeric_cells(row: Row) -> list[int]:
        return [j for j, cell in enumerate(row.cells) if looks_numeric(cell)]

    def _is_data(self, row: Row, usual: frozenset[int]) -> bool:
        """A first row with a spoilt number is data too, so that it draws an error and is not taken for a title."""
        cells = [row.cells[j] if j < len(row.cells) else "" for j in usual]
        numbers = sum(map(looks_numeric, cells))
        spoilt = sum(not looks_numeric(cell) and bool(_SPOILT_NUMBER.fullmatch(cell)) for cell in cells)
        words = sum(map(bool, cells)) - numbers - spoilt
        if (
            self.sheet.separator == SPACES
            and len(row.cells) > max(usual) + 1
            and len(self._numeric_cells(row)) < len(row.cells) / 2 + 0.5
        ):
            return False
        return numbers + spoilt > words

    @staticmethod
    def _under_header(below: Row, row: Row, above: Row, usual: frozenset[int]) -> bool:
        """Whether a row that is no good as data stands between a header and the data, and so is no title either."""
        if (
            len(below.cells) < 2
            or len(above.cells) < len(below.cells)
            or all(is_unit(cell) for cell in row.cells if cell)
        ):
            return False
        cells, labels = ([r.cells[j] for j in usual if j < len(r.cells)] for r in (row, above))
        return not any(map(looks_numeric, labels)) and not all(
            re.match(r"\W*[^\W\d]", c) and not re.search(r" -?\d+[.,]\d", c) for c in cells
        )

    def _header(self, above: list[Row]) -> tuple[Row | None, list[str]]:
        above = [row for row in above if row.cells or not row.text.lstrip('"').startswith("sep=")]
        if not above:
            return None, []
        row = next((row for row in reversed(above) if row.cells), above[-1])
        labels, earlier = self._labels(row), [other for other in above if other.cells and other.line < row.line]
        if earlier and labels and all(is_unit(label) for label in labels if label):
            names = self._labels(earlier[-1])
            if len(names) >= len(labels) and (len(names) > 1 or row.text[0] in "[(" or len(row.text) > 1):
                units = [unbracketed(label) for label in labels] + [""] * len(names)
                return earlier[-1], [
                    f"{name} [{unit}]" if unit not in ("", "-") else name
                    for name, unit in zip(names, units, strict=False)
                ]
        fits = len(labels) == self.width or (len(labels) > self.width and self.sheet.separator != SPACES and row.cells)
        return (row, labels) if fits else (None, [])

    def _labels(self, row: Row) -> list[str]:
        separator, text = self.sheet.separator or "|", row.text.lstrip("#!%/ ") if row.is_comment else row.text
        if separator != SPACES:
            return row.cells or [cell.strip() for cell in text.split(separator)]
        if self.width == 1:
            return [text.strip('"')]
        options = re.split(r"\t+|\s{2,}", text), re.findall(r"[^\s\[(]+(?:\s*[\[(][^\])]*[\])]+)?", text), row.cells
        return next((labels for labels in options if len(labels) == self.width), row.cells)

    @cached_property
    def rows(self) -> list[Row]:
        rows = [row for row in self.sheet.rows if row.line >= self._first_line and row.cells]
        for row in rows:
            short = self.sheet.separator == SPACES and len(row.cells) < self.width
            if len(row.cells) > self.width or short:
                raise self.sheet.error(
                    row, f"there are {len(row.cells)} cells where the table has {self.width} columns"
                )
            if re.fullmatch(r"(?i)(grand |sub)?(total|sum|mean|average)s?:?", row.cells[0]):
                raise self.sheet.error(row, "this row is a summary and not data; remove it")
        return rows

    @cached_property
    def _decimal(self) -> str:
        return self.sheet.decimal_in(self.rows, self.numeric)

    @cached_property
    def _quick(self) -> pd.DataFrame | None:
        """A long file through pandas' C parser. Whatever that cannot take is left to the careful path."""
        text, start = self.sheet.text, 0
        for _ in range(self._first_line - 1):
            start = text.index("\n", start) + 1
        body = text[start:].encode()
        if re.search(rb"\d[dD][+-]?\d", body[:_HEAD]):
            body = body.translate(bytes.maketrans(b"dD", b"ee"))
        if len(self.numeric) < self.width and re.search(
            rb"(?im)^\W*(grand |sub)?(total|sum|mean|average)", body[-2000:]
        ):
            return None
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                frame = pd.read_csv(
                    io.BytesIO(body),
                    sep=r"\s+" if self.sheet.separator == SPACES else self.sheet.separator,
                    header=None,
                    decimal=self.sheet.decimal_in(self._sample, self.numeric),
                    dtype={j: float if j in self.numeric else object for j in range(self.width)},
                    keep_default_na=False,
                    na_values=[""],
                    skipinitialspace=True,
                )
        except (ValueError, Warning):
            return None
        frame = frame.dropna(how="all")
        return frame if frame.shape[1] >= self.width and frame.iloc[:, self.width :].isna().all(axis=None) else None

    def numbers(self, column: int, blanks: bool = False) -> np.ndarray:
        """A column's values. An empty cell is an error, or NaN where `blanks` are allowed."""
        if self.sheet.is_long and column in self.numeric and self._quick is not None:
            values = self._quick[column].to_numpy(float)
            if np.isfinite(values).all():
                return values
        name = repr(self.labels[column]) if self.labels else ""
        return np.array(
            [
                np.nan
                if blanks and not any(row.cells[column : column + 1])
                else self.sheet.number(row, column, self._decimal, name)
                for row in self.rows
            ]
        )

    def cell(self, column: int) -> str:
        """The column's first cell."""
        return "".join(self._sample[0].cells[column : column + 1])

    def texts(self, column: int) -> list[str]:
        if self.sheet.is_long and column not in self.numeric and self._quick is not None:
            return self._quick[column].fillna("").tolist()
        return ["".join(row.cells[column : column + 1]) for row in self.rows]

    def find(self, pattern: str) -> int | None:
        """The column whose folded name matches."""
        found = [j for j, name in enumerate(self.names) if re.fullmatch(pattern, name)]
        if len(found) > 1:
            raise self.error(f"the columns {' and '.join(repr(self.labels[j]) for j in found)} seem to mean the same")
        return found[0] if found else None

    def relabel(self, labels: list[str]) -> None:
        if isinstance(labels, str) or len(labels) != self.width:
            raise self.error(f"columns= must name each of its {self.width} columns")
        self._take_labels(labels)

    def unit(self, column: int) -> str | None:
        return self.units[column] if self.units and self.units[column] != "-" else None

    def scale(self, column: int, dimension: Dimension, given: float | None, how: str) -> float:
        """What a column's numbers are multiplied by: its own unit, else the given one. `how` says how to give it."""
        name = repr(self.labels[column]) if self.labels else f"column {column + 1}"
        if (unit := self.unit(column)) is None:
            if given is None:
                raise InputError(f"{self.path} does not state the unit of {name}. Give {how}.")
            return given
        try:
            return unit_size(unit, dimension)
        except InputError as error:
            raise self.error(f"in {name}, {error}") from None

    def error(self, problem: str, index: int | None = None) -> InputError:
        """An error that shows a data row, or else the header."""
        return self.sheet.error((self.header_row or self._sample[0]) if index is None else self.rows[index], problem)


def read_table(
    path: PathLike, sheet: str | None = None, decimal: str | None = None, encoding: str | None = None
) -> Table:
    return Table(Sheet(path, sheet, decimal, encoding))
