"""What the text around a table of cycles says of its counts. Such words are applied, or else asked about."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..model.checks import quantity
from ..model.units import HOUR, TIME
from .bases import NOUNS, Basis, basis_of, is_plain, period_match, spaced, split_basis, time_named
from .cells import Row
from .options import Options
from .scales import NUMBER, POWER, power_of, speaks_of_scale, with_carets
from .sheet import Sheet

COUNT_WORD = re.compile(rf"(?i)\b(?:k?(?:{NOUNS})|(?-i:[nN])|lastwechsel|lastspiele|zyklen|anzahl)\b")
LOAD_WORD = re.compile(r"(?i)pressure|stress|load|force|druck|\b(?:bar|[kM]?Pa|[kp]si|kN)[ga]?\b")
_PROSE = (
    r"transients?|pressure|load(ing)?|stress|fatigue|rainflow|spectrum|operating|all|are|is|given|the|values|expressed"
    r"|stated|notes?|table|matrix|histogram|average|typical|units?|basis"
)
_SPAN = r"(?:(?:reference|time|design|record(?:ing)?|observation) )?(?:period|duration|basis)"
_EVENT = r"(?:shift|flight|voyage|trip|batch|mission|campaign|season|start(?:[ -]?up)?|run|k?m|mile)"
PER_EVENT = rf"(?i)per {_EVENT}\b"
_MONTH = "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(tember)?|oct(ober)?|(nov|dec)(ember)?"
_LIFE_FACTOR = r"(?:scatter|fatigue|life) factor"
ONLY_A_LIFE_FACTOR = re.compile(rf"(?i)\W*(?:design )?{_LIFE_FACTOR}\W+{NUMBER}(?:,\d\d?)?\W*")
_REPEATS = re.compile(
    r"(?i)\b(?:repe(?:at|tition)\w*|(?:number|no\.?) of (?:blocks|passes|flights|sequences)|(?:blocks|passes)(?= ?[:=])"
    rf"|runs(?= ?[:=])|dff|(?:safety factor|{_LIFE_FACTOR})(?: of)?|factor on (?:\w+ )?(?:cycles|counts|life)"
    r"|factor of(?= [\d.]+ on (?:cycles|counts|life))|(?:count|cycle)s (?:\w+ )?divided by"
    r"|^\W*(?:scal(?:e|ing)(?: factor)?|multiplier|multiply by|factor)"
    r"|(?:count|cycle)s? (?:multipli\w+|factor|scal\w+(?: factor)?)(?: by)?|multiply (?:\w+ ){0,2}(?:count|cycle)s by)"
    rf"\W+({NUMBER})|\b({NUMBER}) ?(?:times|repeats|repetitions|passes)\b"
)
_OTHER_WORDS = re.compile(
    r"(?i)\b(?:cumulative|exceedances?|half[ -]cycles|reversals|repeated|repeat (?:each|every)"
    rf"|(?:repeat|appl(?:y|ied)) twice|per {_EVENT})\b"
    rf"|\b(?:{NOUNS})\b.*(?:\bper (?!block|pass|(?-i:[A-Z]{{2}}))|\b(?:in|as) (?:%|per ?cent)|[(\[]%|\blog ?10"
    r"|\b(?:in|for|during) (?:19|20)\d\d\b"
    rf"|\b(?:in|for|during) (?:(?:one|an?|each|\d+) {_EVENT}(?:e?s)?\b|[\d.]+ ?%|(?:{_MONTH})\b)"
    rf"|\b(?:q[1-4]|{_MONTH})\W(?:19|20)\d\d\b)"
)
_VAGUE = re.compile(
    r"(?i)\b(?:semi|bi|half|twice|tens|hundreds of|other)\b|\bbi(?:week|month|ann)|\bsemiann|\d (?:thous|mill)"
)
_UNIT_FIRST = re.compile(
    rf"(?i)[(\[]?\b(years|months|weeks|days|hours|(?<=[(\[])(?:yr?|a|d|h))\b[)\]]?[\s:=,;\"]+({NUMBER})(?![\d.:/-])"
)
_DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}(?:[ T][\d:]+)?"
_OF_A_TIME = re.compile(
    rf"(?i)\b(?:typical|average|representative) (day|week|month|year)\b|{_DATE} ?(?:to|until|[-–]) ?{_DATE}"
)


class _Said(NamedTuple):
    row: Row
    basis: Basis  # as far as it can be made out
    is_sure: bool
    is_of_time: bool = False  # and of nothing else


class Counts(NamedTuple):
    values: np.ndarray
    period: float | None  # s, in which there are so many
    words: str  # the basis that did not come from the table itself
    notes: list[str]


def _sure(text: str, over_counts: bool) -> Basis | None:
    """The basis of words that say nothing else."""
    basis, rest = split_basis(text)
    named, period = over_counts or COUNT_WORD.search(text), period_match(spaced(text))
    if basis.period and basis.factor == 1 and re.fullmatch(rf"(?i)\W*{_SPAN}\W*", rest):
        return basis if basis.period >= 24 * HOUR else None  # a shorter one may be a cycle's
    if basis == Basis() or not is_plain(rest, _PROSE) or (basis.factor != 1 and not (named and speaks_of_scale(text))):
        return None
    if period and not over_counts:
        is_span, is_rate = period[0][0].isdigit() and "/" not in period[0], re.match(r"(?i)1? ?/|per", period[0])
        if is_span or not (named or is_rate) or re.fullmatch(r"(?i)k?hz|[rc]pm", period[0]):
            return None
    return basis


def _of_time(text: str) -> bool:
    """Not so a speed, a flow in m3/h, or a hold of 10 s."""
    match = period_match(text)
    if match is None:
        return False
    words, before = match[0].lower(), text[: match.start()]
    if words.startswith("/"):
        telling = bool(COUNT_WORD.search(before[-14:])) or not re.search(r"[^\W\d]\S*\s?$", before)
    elif words[0].isdigit() or words.startswith(("a ", "an ", "in", "for")):
        telling = bool(re.search(r"(?i)(?:[\d -](?:hours?|hrs?|h|days?|weeks?|months?|y(?:ea)?rs?))$|/", words))
    else:
        telling = not re.fullmatch(r"k?hz|[rc]pm|pa", words)
    return telling or _of_time(text[match.end() :])


def _doubtful(row: Row, text: str) -> _Said | None:
    basis, rest = split_basis(text)
    basis = Basis() if _VAGUE.search(text) else basis
    period = basis.period if (timed := _of_time(spaced(text))) else None
    if not timed and (typical := _OF_A_TIME.search(text)):
        timed, period = True, time_named(typical[1] or "")
    if repeats := _REPEATS.search(text):
        factor = float(repeats[1] or repeats[2])
        return _Said(row, Basis(factor, period), False) if factor != 1 else None
    if speaks_of_scale(text) and (COUNT_WORD.search(text) or not LOAD_WORD.search(text)):
        return _Said(row, Basis(basis.factor, period), False)
    if _OTHER_WORDS.search(rest):
        return _Said(row, Basis(1.0, period), False)
    return _Said(row, Basis(1.0, period), False, True) if timed else None


def _said_in(row: Row, column: int | None) -> Iterator[_Said]:
    cells, text = row.cells or row.marked, _UNIT_FIRST.sub(r"\2 \1", row.text.replace('"', "").lstrip("#!%/* "))
    if _REPEATS.search(text):
        text = re.sub(r"(?<=\d),(?=\d\d?\W*$)", ".", text)  # a decimal comma
    whole = re.sub(r"[;|\t]|,(?!\d{3}\b)", " ", text).strip()
    if basis := _sure(whole, False):
        yield _Said(row, basis, True)
    elif _REPEATS.search(whole) and (said := _doubtful(row, whole)):
        yield said
    else:
        over = cells[column] if column is not None and 0 < column < len(cells) else None
        for clause in re.split(r"[;|\t]|,(?!\d{3}\b)|\. (?=[A-Z])| [-–] (?!\d)", text):
            if basis := _sure(clause.strip(), clause.strip() == over):
                yield _Said(row, basis, True)
            elif said := _doubtful(row, clause.strip()):
                yield said


def _bare_powers(rows: list[Row], total: float) -> Iterator[_Said]:
    """'Cycles 1e3' may be the counts' unit, unless it is their total."""
    for row in rows:
        match = re.fullmatch(rf"(?i)\W*(\w+)\W+({POWER})\W*", with_carets(row.text))
        if match and COUNT_WORD.fullmatch(match[1]) and power_of(match[2]) not in (1, total):
            yield _Said(row, Basis(power_of(match[2])), False)


def _alike(one: float | None, other: float | None) -> bool:
    return one is not None and other is not None and math.isclose(one, other, rel_tol=2e-3)


class Tally:
    """A table's counts as it gives them: `factor` is its label's, already applied, and `periods` NaN where unstated."""

    def __init__(self, sheet: Sheet, lines: np.ndarray, values: np.ndarray, factor: float, periods: np.ndarray) -> None:
        self._sheet, self._lines, self._values, self._factor, self._periods = sheet, lines, values, factor, periods
        self._notes: list[str] = []
        self._applied: list[str] = []

    def settled(self, remarks: list[Row], column: int | None, options: Options) -> Counts:
        """With what `counts=` says, or else the remarks. All are put over the longest of their periods."""
        if options.counts is not None:
            self._take_given(options.counts)
        else:
            duration = None if options.duration is None else quantity("duration", options.duration, TIME)
            statements = [said for row in remarks for said in _said_in(row, column)]
            self._take([*statements, *_bare_powers(remarks, self._values.sum())], duration)
            self._check_totals(remarks)
        periods, words = self._periods, ", ".join(dict.fromkeys(self._applied))
        if np.isnan(periods).all():
            return Counts(self._values, None, words, self._notes)
        for i in np.flatnonzero(np.isnan(periods))[:1]:
            raise self._sheet.error(
                self._sheet.row_at(int(self._lines[i])),
                "this count does not say in what time, as the others do. Write that beside it; or give the time of "
                "all such counts, as in counts='in 40 years'",
            )
        return Counts(self._values * periods.max() / periods, float(periods.max()), words, self._notes)

    def _check_totals(self, remarks: list[Row]) -> None:
        for row in remarks if np.isnan(self._periods).all() else ():
            match = re.search(
                rf"(?i)\btotal (?:(?:number|no\.?) of )?(?:cycles|count)\W+({POWER}|{NUMBER})\W*$", row.text
            )
            if match and power_of(match[1]) > 1.05 * (total := self._values.sum()):
                self._notes.append(
                    f"In {self._sheet.name}, line {row.line} has a total of {match[1]}, but the counts add up to "
                    f"{total:,.6g}. If they are scaled, give their factor with counts=."
                )

    def _apply(self, basis: Basis, source: str) -> None:
        """A multiplier that is stated twice is applied once."""
        if basis.factor not in (1, self._factor):
            self._values, self._factor = self._values * basis.factor, basis.factor
        if basis.period:
            self._periods = np.where(np.isnan(self._periods), basis.period, self._periods)
        self._applied += [f"{basis.words} ({source})"] * (basis != Basis())

    def _contradicts(self, period: float | None) -> bool:
        own = np.unique(self._periods)
        return bool(period) and not np.isnan(own).any() and not any(_alike(period, each) for each in own)

    def _take_given(self, text: str) -> None:
        if (basis := basis_of(text)) is None:
            raise InputError(f"counts = {text!r} must be like 'per year', 'in 40 years', 'x1000 per day' or 'plain'.")
        if self._contradicts(basis.period):
            own = Basis(1.0, float(self._periods[0])).words
            raise InputError(f"{self._sheet.path} has counts {own}, and not {text}. Give counts='plain'.")
        self._apply(basis, "as given")

    def _take(self, statements: list[_Said], duration: float | None) -> None:
        first, last, timed = self._lines[0], self._lines[-1], not np.isnan(self._periods).any()
        sure = [said for said in statements if said.is_sure and said.row.line not in self._lines]
        headings = any(first < said.row.line < last for said in sure)
        known = Basis(
            next((said.basis.factor for said in sure if said.basis.factor != 1), 1.0),
            None if timed else next((said.basis.period for said in sure if said.basis.period), None),
        )
        doubtful = []
        for said in statements:
            factor, period = said.basis
            if said not in sure:
                has_period = timed or bool(known.period)
                on_life = re.search(_LIFE_FACTOR, said.row.text, re.I)  # never the counts' unit over again
                restated = factor != 1 and factor in (self._factor, known.factor) and not on_life
                if said.is_of_time or (said.is_sure and factor == 1):
                    if timed or (said.row.line not in self._lines and (has_period or _alike(period, duration))):
                        continue
                    if duration is None and not first <= said.row.line <= last:
                        self._note(said)
                        continue
                elif restated and (has_period or not period):
                    continue
            elif not self._is_at_odds(said, known, headings):
                continue
            if headings:  # counts= would put one period in place of theirs
                raise self._sheet.error(
                    said.row,
                    "this line may bear on the counts, as headings among the rows do. Remove such lines, and write "
                    "each row's count in full, as in '12000' or '12 per year'",
                )
            doubtful.append(said)
        if doubtful:
            raise self._question(doubtful, known, timed)
        if headings and not timed:
            for said in (said for said in sure if said.basis.period):
                self._periods = np.where(self._lines > said.row.line, said.basis.period or 0, self._periods)
                self._applied.append(f"{Basis(1.0, said.basis.period).words} (line {said.row.line})")
            known = known._replace(period=None)
        self._apply(known, f"line {sure[0].row.line}" if sure else "")

    def _is_at_odds(self, said: _Said, known: Basis, headings: bool) -> bool:
        factor, period = said.basis
        within = self._lines[0] < said.row.line < self._lines[-1]
        if factor != 1 and (within or factor != known.factor or self._factor not in (1, factor)):
            return True
        if period and known.period is None:
            return self._contradicts(period) and bool(COUNT_WORD.search(said.row.text))
        return bool(period) and not headings and not _alike(period, known.period)

    def _note(self, said: _Said) -> None:
        way = f" If the counts are so many in that time, give counts={said.basis.words!r}." * bool(said.basis.period)
        self._notes.append(
            f"In {self._sheet.name}, line {said.row.line} speaks of a time, which is not used: "
            f"{said.row.text[:60].rstrip('.,;')}.{way}"
        )

    def _question(self, doubtful: list[_Said], known: Basis, timed: bool) -> InputError:
        """One answer settles every line, so it is asked of all at once."""
        first, bases = doubtful[0].row, list(dict.fromkeys(said.basis for said in doubtful))
        periods = {basis.period for basis in bases if basis.period}
        factor = known.factor * math.prod(basis.factor for basis in bases if basis.factor != known.factor)
        meant = Basis(factor, None if timed else min(periods, default=known.period))
        others = {said.row.line: said.row.text[:60] for said in doubtful if said.row.line != first.line}
        also = "".join(f", as may line {line} ({text!r})" for line, text in list(others.items())[:5])
        twice = len({(said.row.line, said.basis) for said in doubtful}) > len(bases)  # one factor, or two alike
        it, does, does_not = ("them", "they do", "they do not") if others else ("it", "it does", "it does not")
        if any(self._lines[0] <= said.row.line <= self._lines[-1] for said in doubtful):
            way = f"If {does}, write each row's count in full, as in '12000' or '12 per year'"
        elif meant != known and Basis() not in bases and len(periods) < 2 and not twice:
            way = f"To apply {it}, pass counts={meant.words!r}"
        else:
            way = (
                f"If {does}, write the counts as plain numbers of cycles, or give their factor and period with counts="
            )
        plain = f"if {does_not} bear on them, pass counts={known.words or 'plain'!r}"
        return self._sheet.error(first, f"this line may bear on the counts{also}. {way}; {plain}")
