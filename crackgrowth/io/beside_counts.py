"""The other columns of a table of blocks. Each is applied to the counts, has no bearing on them, or is queried."""

import re
from collections.abc import Collection

import numpy as np

from ..model.units import HOUR, TIME
from .bases import Basis, period_match, spaced, split_basis, time_named
from .count_labels import (
    as_count,
    has_physical_unit,
    looks_like_counts,
)
from .count_remarks import PER_EVENT, Counts, Tally
from .counts import BLOCK_TIME, NO_PLAIN_COUNT, OF_PERIODS, TIMES_COUNTS, TIMES_LOADS, CountColumn, period_in
from .labels import size_of
from .log_columns import INDEX_NAMES
from .options import Options
from .scales import speaks_of_scale
from .table import Table
from .times import stamps_of

_EACH = "period|^per$|interval|every|basis"
_SCALING = "fa[ck]tor|mult|scale|repeat|rep$|pass|blocks|flights|weight|^(dff|sf|fos)$|contingency"
_COUNTED = r"(?i)\d ?([x×](?! ?\w)|(times|cycles|off)\b)|\b(twice|thrice)\b|\d ?[x×] ?(per|a |daily|\w+ly\b)"
_ROUGHLY = r"(?i)(approx\w*|about|ca|max|up to|[~≈<>≤≥])\W*\d[\d.,]*"


class CountReader(CountColumn):
    def __init__(self, table: Table, free: Collection[int]) -> None:
        super().__init__(table, free)
        self.load_factors, self._notes = np.ones(len(self._values)), list[str]()
        self._in_turn: int | None = None  # the column of each block's time, if the blocks follow one another

    def read(self, options: Options) -> Counts:
        table = self._table
        if (count := self._count_column()) is not None:
            self._take_count(count)
        for j in (j for j in self._free if j not in self.meanings):
            if table.labels[j].startswith((TIMES_COUNTS, TIMES_LOADS)):
                self._take_factor(j)
            elif j in self._texts and j not in table.times:
                self._take_words(j, count)
            elif not self._take_time(j, count):
                self._check_unused(j, count)
        tally = Tally(table.sheet, table.lines, self._values, self._factor, self._periods)
        counts = tally.settled(table.remarks, count, options)
        if count is not None:
            self._check_plain(count, counts, options)
            self.meanings[count] += f", {counts.words}" * bool(counts.words)
        if self._in_turn is not None and options.duration is not None:
            self._note(
                f"the blocks are repeated to fill the duration. If they come only once a year, say so, as in "
                f"{table.advice({self._in_turn: 'hours per year'})}"
            )
        return counts._replace(notes=self._notes + counts.notes)

    def _note(self, text: str) -> None:
        self._notes.append(f"In {self._table.sheet.name}, {text}.")

    def _check_plain(self, column: int, counts: Counts, options: Options) -> None:
        table, values = self._table, counts.values
        if counts.period is not None or options.counts is not None or self._factor != 1:
            return
        name, as_plain = table.label(column), table.advice({column: "count"})
        if table.names[column].startswith("freq"):
            raise table.error(
                f"{name} does not say how often. Say so, as in counts='per year'; or for plain counts, pass {as_plain}"
            )
        numbered = len(values) > 2 and values[0] in (0, 1) and np.all(np.diff(values) == 1)
        if numbered and not table.names[column].startswith("count") and not self._is_cumulative(column):
            raise table.error(
                f"{name} may count cycles or only number the rows. Pass {as_plain} or {table.advice({column: 'skip'})}"
            )

    def _take_factor(self, column: int) -> None:
        values = self._table.numbers(column)
        if self._table.labels[column].startswith(TIMES_COUNTS):
            self._values, self.meanings[column] = self._values * values, "factor on the count"
        else:
            self.load_factors, self.meanings[column] = self.load_factors * values, "factor on the loads"

    def _take_words(self, column: int, count: int | None) -> None:
        """Beside a count, a name such as 'Daily swing' is only a name."""
        table, texts = self._table, self._texts[column]
        if count is not None and self._holds_periods(column):
            bases = [period_in(text) or Basis() for text in texts]
            self._values = self._values * [1 if basis.factor == self._factor else basis.factor for basis in bases]
            self._take_bases(column, 1.0, np.array([basis.period or np.nan for basis in bases]))
            self.meanings[column] = "the count's period or multiplier"
            return
        if column in table.numeric and has_physical_unit(table, column):
            return None if self._take_time(column, count) else self._check_unused(column, count)
        if re.search(_SCALING, table.names[column]) and any(text.endswith("%") for text in texts):
            return self._check_unused(column, count)
        of_periods = re.fullmatch(OF_PERIODS, table.names[column])
        timed = not np.isnan(self._periods).any()
        for text in dict.fromkeys(texts):
            period = period_match(words := spaced(text))
            rate = period and (count is None or re.match(r"(?i)per|pro |every|each|1? ?/ ?(y|d|w|mo)", period[0]))
            alone = time_named(text) if len(text) > 1 or of_periods else None
            counted = re.search(_COUNTED, words) or (count is None and re.fullmatch(_ROUGHLY, words))
            unknown = re.match(r"(?i)per\b|shift|flight" if of_periods else PER_EVENT, text)
            if (
                counted
                or speaks_of_scale(text)
                or unknown
                or (not timed and (rate or alone or period_in(text) and period))
            ):
                as_period = f"If it is the count's period, pass {table.advice({column: 'period'})}; "
                can = count is not None and not of_periods and all(map(period_in, texts))
                raise table.error(
                    f"{text!r} in {table.label(column)} may bear on the count. "
                    + (as_period if can else "If it does, write the count in full, as in '12000' or '12 per year'; ")
                    + self._skipping(column),
                    texts.index(text),
                )

    def _seconds(self, column: int, size: float | None) -> np.ndarray:
        """Each cell may have its own unit, or be like 01:30:00."""
        table = self._table
        if column in table.times:
            return stamps_of(np.array([text.encode() for text in table.texts(column)])).clock
        if column not in self._texts:
            return table.numbers(column, True) * (size or np.nan)
        return np.array([(period_in(text) or Basis()).period or np.nan for text in self._texts[column]])

    def _take_time(self, column: int, count: int | None) -> bool:
        """A column of times: how long each block's rate lasts, perhaps in each year."""
        table = self._table
        (_, within), rest = split_basis(table.labels[column])
        words = [time_named(word) for word in re.findall(r"[^\W\d]{2,}|(?<=[\[(])\w(?=\W)", rest) if word != "min"]
        size = next(filter(None, words), None) if within else None
        size = size or size_of(table.unit(column), TIME) or next(filter(None, words), None)
        name, periods = table.names[column], self._periods
        if count is None or not (size or re.search(f"duration|^(block)?time$|{_EACH}", name)):
            return False
        seconds, rated = self._seconds(column, size), not np.isnan(periods).any()
        size = size or (1.0 if column in table.times else None)
        lasts = re.fullmatch(r"(block|test|total|operating|running)?(duration|time|hours|minutes|seconds)", name)
        if size and rated and (within or name == "blocktime" or (lasts and periods.max() <= HOUR)):
            for i in np.flatnonzero(~(seconds >= 0))[:1]:
                raise table.error(f"{table.label(column)} must hold a time", int(i))
            self._values, self._in_turn = self._values * seconds / periods, None if within else column
            self._periods, self.meanings[column] = np.full(len(seconds), within or seconds.sum()), "time at that rate"
            return True
        if size and not rated and name == "periodofcount":
            self._take_bases(column, 1.0, np.where(seconds > 0, seconds, np.nan))
            self.meanings[column] = "the count's period"
            return True
        brief = np.nanmax(seconds, initial=0) < (periods.min() if rated else 24 * HOUR) if size else not rated
        if not within and (re.search("hold|dwell|rise|ramp", name) or (brief and (size or not re.search(_EACH, name)))):
            return True
        if not rated and not within and lasts and size:
            self._note(f"{table.label(column)} is not used: the counts are all taken to be of one pass")
            return True
        unit = Basis(1.0, size or HOUR).words.removeprefix("per ")
        what, new = (
            ("how long each block lasts, in turn", BLOCK_TIME) if rated else ("the count's period", "period of count")
        )
        way = f"If it is {what}, pass {table.advice({column: f'{new} [{unit}]'})}"
        if within:
            way = "If it does, label the count with its own period, as in 'cycles per hour'"
        raise table.error(f"{table.label(column)} may bear on the counts. {way}; {self._skipping(column)}")

    def _check_unused(self, column: int, count: int | None) -> None:
        """An overlooked count would make the life far too long."""
        table, name, label = self._table, self._table.names[column], self._table.labels[column]
        values = table.numbers_in_sample(column)
        numbering = len(values) < 2 or np.all(np.diff(values) == 1)
        if re.search(_SCALING, name):
            counts, loads = (table.advice({column: new}) for new in (TIMES_COUNTS, TIMES_LOADS))
            raise table.error(
                f"the column {table.label(column)} is not understood: {self._skipping(column)}; if it multiplies the "
                f"counts, {counts}; if the loads, {loads}"
            )
        if count is None:
            if name in ("no", "nr"):  # their numbers may have gaps
                numbering = np.all((np.diff(values) > 0) & (np.diff(values) <= 10))
            if re.fullmatch(f"{INDEX_NAMES}|t|time", name) and (numbering or name not in ("", "cycle", "no", "nr")):
                return
            if re.search(NO_PLAIN_COUNT, label):
                raise self._unclear(column, None)
            way = f"If it is each row's number of cycles, pass {table.advice({column: as_count(table, column)})}; "
            if has_physical_unit(table, column):
                way = "If it says how often, write its cells as in 'every 2 h'; " * bool(
                    size_of(table.unit(column), TIME)
                )
        else:
            rate = split_basis(label)[0].period and not has_physical_unit(table, column)
            index = re.fullmatch(INDEX_NAMES, name) and numbering
            if index or re.search(r"(?i)hz\b|rpm", label) or self._follows_from_counts(column):
                return
            if not (rate or looks_like_counts(table, column)):
                return self._doubt_factor(column)
            way = f"For it in place of {table.label(count)}, pass "
            way = f"{way}{table.advice({column: as_count(table, column), count: 'skip'})}; "
            way = "" if re.search(NO_PLAIN_COUNT, label) else way
        skipping = self._skipping(column)
        raise table.error(
            f"the column {table.label(column)} is not understood. {way}{skipping if way else 'I' + skipping[1:]}"
        )

    def _doubt_factor(self, column: int) -> None:
        """Whole numbers without a unit may be repeats, under a name that is not known here."""
        table = self._table
        if has_physical_unit(table, column) or re.fullmatch(INDEX_NAMES, table.names[column]):
            return
        values = table.numbers(column, True)
        values = values[~np.isnan(values)]
        numbering = len(values) > 2 and np.all(np.diff(values) == 1)
        if np.all(values % 1 == 0) and np.any(values > 1) and not numbering:
            self._note(
                f"the column {table.label(column)} is not used. If it multiplies the counts, pass "
                f"{table.advice({column: TIMES_COUNTS})}; {self._skipping(column)}"
            )

    def _follows_from_counts(self, column: int) -> bool:
        """Their running total, or their shares."""
        values, own = self._table.numbers(column, True), self._values / self._factor
        totals = np.cumsum(own), np.cumsum(own[::-1])[::-1]
        if "%" in self._table.labels[column]:
            return any(np.allclose(values, 100 * each / own.sum(), atol=0.51) for each in (own, *totals))
        return len(own) > 1 and any(np.allclose(values, each) for each in totals)
