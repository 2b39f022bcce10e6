"""Whatever a table of blocks says of its counts is applied or asked about. Every sample is constructed."""

import numpy as np
import openpyxl
import pytest
from pytest import approx

import crackgrowth as cg
from crackgrowth.cli import main
from tests.io.asking import advice, answered

YEAR, HOUR, DAYS = 31_557_600, 3600, 365.25
TABLE = "Event,Max [bar],Min [bar],Cycles\nStart,100,0,12\nSwing,100,80,500\n"
MATRIX = "range\\mean [bar],50,90\n100,12,\n20,,500\n"


def blocks(labels, first, second):
    return f"Event,Max [bar],Min [bar],{labels}\nStart,100,0,{first}\nSwing,100,80,{second}\n"


def in_40_years(path, *questions, **options):
    spectrum = answered(path, *questions, duration="40 year", **options)
    assert spectrum.levels[:, :2].tolist() == [[100, 0], [100, 80]]
    return approx(list(spectrum.counts))


@pytest.mark.parametrize("table", [TABLE, MATRIX], ids=["table", "matrix"])
@pytest.mark.parametrize(
    ("title", "factor"),
    [
        ("Design transients, cycles per year", 40),
        ("Annual cycle counts", 40),
        ("Period: 1 year", 40),
        ("Period,5,years", 8),
        ("# cycles per day", 40 * DAYS),
        ("Counts per year", 40),
        ("Occurrences in 10 years", 4),
        ("Cycles/month", 480),
        ("Fortnightly cycles", 40 * DAYS / 14),
        ("Vessel 7\n# all counts are weekly", 40 * DAYS / 7),
        ("Cycles x 1000", 1e3),
        ("Number of cycles (x1000)", 1e3),
        ("Counts in thousands", 1e3),
        ("Cycles ('000)", 1e3),
        ("Cycles in 1000s", 1e3),
        ("Counts in 10³", 1e3),
        ("Counts are in 100s", 100),
        ("Counts [k]", 1e3),
        ("Period [years]: 4", 10),
        ("Millions of cycles", 1e6),
        ("# counts x1000", 1e3),
        ("Cycles (x100) per year", 4000),
        ("Counts in thousands\nCycles per year", 40_000),
    ],
)
def test_a_title_is_applied(file, table, title, factor):
    assert [12 * factor, 500 * factor] == in_40_years(file(f"{title}\n{table}"))


@pytest.mark.parametrize("table", [TABLE, MATRIX], ids=["table", "matrix"])
@pytest.mark.parametrize(
    ("text", "factor"),
    [
        ("Repeats: 50\n{}", 50),
        ("Repeats,50\n{}", 50),
        ("Cycles 1e3\n{}", 1e3),
        ("Counts divided by 1000\n{}", 1e3),
        ("Safety factor on cycles: 20\n{}", 20),
        ("Factor of 20 on cycles\n{}", 20),
        ("Design fatigue factor: 10\n{}", 10),
        ("Scatter factor 4\n{}", 4),
        ("DFF = 3\n{}", 3),
        ("Fatigue factor: 1,5\n{}", 1.5),
        ("Fatigue factor: 2,5\n{}", 2.5),
        ("Fatigue factor  =  10\n{}", 10),
        ("Fatigue factor,,,,,10\n{}", 10),
        ("Runs: 30\n{}", 30),
        ("Repeats: 50\nTypical week\n{}", 50 * 40 * DAYS / 7),
        ("Recorded over 6 months\nRepeats: 50\n{}", 50 * 80),
        ("Counts: 10⁶\n{}", 1e6),
        ("Cycles,1000\n{}", 1e3),
        ("Count multiplier = 10\n{}", 10),
        ("The sequence is applied 20 times\n{}", 20),
        ("Spectrum of a typical 2-week campaign\n{}", 40 * DAYS / 14),
        ("Duty of V-101 for one year\n{}", 40),
        ("Lastwechsel pro Jahr\n{}", 40),
        ("Annual operation of the north line\n{}", 40),
        ("Recorded over 6 months\n{}", 80),
        ("A typical day\n{}", 40 * DAYS),
        ("Design life (years): 20\n{}", 2),
        ("{}* in thousands\n", 1e3),
        ("{}Note: the figures above recur every year\n", 40),
    ],
)
def test_other_words_of_period_or_scale_are_asked_about(file, table, text, factor):
    path = file(text.format(table))
    assert [12 * factor, 500 * factor] == in_40_years(path, "may bear on the counts")
    assert [12, 500] == in_40_years(path, "may bear on the counts", which=1)


@pytest.mark.parametrize(
    "title",
    [
        "Cycles per flight",
        "Cumulative counts",
        "Counts for 2024",
        "Occurrences in %",
        "Semi-annual cycles",
        "Counts in tens of thousands",
        "2024-01-01 to 2024-03-31",
    ],
)
def test_words_that_cannot_be_applied(file, title):
    assert [12, 500] == in_40_years(file(f"{title}\n{TABLE}"), "may bear on the counts")


@pytest.mark.parametrize(
    "title",
    [
        "Test of vessel 7, second run",
        "Design transients for a 40 year life",
        "Line pipe X100, 610 x 10 mm",
        "Plate 100 x 1000",
        "Flow 300 m3/h, speed 3000 rpm, 50 Hz",
        "Cycles counted per ASTM E1049",
        "Total cycles: 1000",
        "Exported 2025-06-01 12:00 by J. Day",
        "Hold time 10 s",
        "Project 1,000 / rev. A",
        "Pittsburgh, PA",
        "Repeats: 1",
    ],
)
def test_ordinary_titles_change_nothing(file, title):
    assert [12, 500] == in_40_years(file(f"{title}\n{TABLE}"))


def test_without_a_duration_a_time_in_the_title_draws_a_warning(file):
    spectrum = answered(file("Design life 40 years\n" + TABLE))
    assert spectrum.duration is None and "counts='in 40 years'" in spectrum.reading.warnings[0]


def test_a_label_and_a_title_together(file):
    assert [12e3, 5e5] == in_40_years(file("Counts in thousands\n" + blocks("kcycles", 12, 500)))
    assert [480, 2e4] == in_40_years(file("Design life 25 years\n" + blocks("Cycles per year", 12, 500)))
    assert [480, 2e4] == in_40_years(file("Cycles per day\n" + blocks("Cycles per year", 12, 500)), "may bear")
    with pytest.raises(cg.InputError, match="per year, and not per day"):
        answered(file(blocks("Cycles per year", 12, 500)), counts="per day")


def test_headings_and_remarks_among_the_rows(file):
    path = file("Event,Max,Min,Cycles\nPer year,,,\nStart,100,0,12\nPer day,,,\nSwing,100,80,5\n")
    assert [480, 200 * DAYS] == in_40_years(path)
    with pytest.raises(cg.InputError, match="line 1.*count in full"):
        answered(file("Repeats: 5\n" + path.read_text()))
    for text in ("100 0 12\n# Repeat 50 times\n100 80 500", "100 0 12 # per year\n100 80 500"):
        assert [12, 500] == in_40_years(file(f"max min count\n{text}\n"), "may bear", which=-1)


def test_the_title_is_shown(file, tmp_path):
    spectrum = answered(file("Design transients, cycles per year\n" + TABLE))
    steel = cg.Material(cg.Paris(1e-11, 3), 360, 510, 120)
    result = cg.Scenario(cg.Cylinder(0.15, 0.01), cg.SurfaceCrack(0.002, 0.006), steel, spectrum).run()
    result.save(tmp_path / "out")
    for text in (result.summary(), (tmp_path / "out/report.html").read_text(encoding="utf-8"), str(spectrum.reading)):
        assert "Design transients, cycles per year" in text
    assert "Cycles: count, per year (line 1)" in str(spectrum.reading)


def workbook(tmp_path, rows, formats=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, number_format in dict(formats).items():
        book.active[cell].number_format = number_format
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_a_workbook_s_upper_header_and_number_formats(tmp_path):
    rows = [["Name", "Max", "Min", "Cycles"], ["a", 100, 0, 12], ["b", 100, 80, 500]]
    for above, factor in (("Per year", 40), ("x 1000", 1000), ("Annual", 40)):
        path = workbook(tmp_path, [["Event", "Pressure [bar]", None, above], *rows])
        assert [12 * factor, 500 * factor] == in_40_years(path)
    assert [480, 2e4] == in_40_years(workbook(tmp_path, rows, {"D2": '0" /yr"', "D3": '0" /yr"'}))
    path = workbook(tmp_path, rows, {"D2": '0" per year"', "D3": '#,##0" per month"'})
    assert [480, 240_000] == in_40_years(path)
    assert [12, 500] == in_40_years(workbook(tmp_path, rows, {"D2": '0.0,"k"', "D3": '0" cycles"'}))
    path = workbook(tmp_path, rows, dict.fromkeys(["B2", "B3", "C2", "C3"], '0.0" MPa"'))
    assert answered(path, "is in MPa").load.internal == 1


@pytest.mark.parametrize(
    ("labels", "first", "second", "counts"),
    [
        ("How often", "12 per year", "3 per day", [480, 120 * DAYS]),
        ("How often", "once a month", "twice a day", [480, 80 * DAYS]),
        ("Frequency", "every 2 years", "weekly", [20, 40 * DAYS / 7]),
        ("Design basis", "200 cycles", "3000 cycles", [200, 3000]),
        ("Expected", "12/yr", "3/day", [480, 120 * DAYS]),
        ("Cycles,Per", "12,year", "5,day", [480, 200 * DAYS]),
        ("Cycles,Unit", "12,1/yr", "5,1/day", [480, 200 * DAYS]),
        ("Cycles,Period", "12,10 years", "5,month", [48, 2400]),
        ("Occurrences,Basis", "12,per year", "5,per day", [480, 200 * DAYS]),
        ("Cycles,Frequency", "1,monthly", "5,daily", [480, 200 * DAYS]),
        ("Cycles,Notes", "12,per year", "5,per day", [480, 200 * DAYS]),
        ("Cycles,Unit", "12,cycles", "5,kcycles", [12, 5000]),
        ("Events,Cycles per event", "200,1", "80,10", [200, 800]),
        ("Cycles per start,Starts per year", "1,12", "10,5", [480, 2000]),
        ("Cycles per hour,Hours per year", "2,100", "6,8000", [8000, 1_920_000]),
        ("Cycles/day,Days/yr", "2,10", "6,300", [800, 72_000]),
        ("Cycles,Frequency [Hz]", "100,2", "1000,6", [100, 1000]),
        ("Cycles per year,Duration [h]", "12,4", "500,1", [480, 2e4]),
        ("Cycles,Remarks", "12,see note 2", "500,Daily swing", [12, 500]),
        ("Cycles,Cumulative cycles", "12,12", "500,512", [12, 500]),
        ("Cycles,Occurrence [%]", "25,20", "100,80", [25, 100]),
        ("Cumulative cycles", "10", "110", [10, 100]),
        ("Exceedances", "110", "10", [100, 10]),
        ("log10 N", "2", "6", [100, 1e6]),
        ("Half cycles", "4", "10", [2, 5]),
        ("Cycles ('000)", "1", "5", [1000, 5000]),
        ("Cycles p.a.", "1", "5", [40, 200]),
        ("Cycles (40 years)", "1", "5", [1, 5]),
        ("Cycles", "10^6", "3 x 10^6", [1e6, 3e6]),
    ],
)
def test_columns_that_bear_on_the_counts(file, labels, first, second, counts):
    assert counts == in_40_years(file(blocks(labels, first, second)))


@pytest.mark.parametrize(
    ("labels", "first", "second", "which", "counts"),
    [
        ("Lastwechsel pro Jahr", "12", "500", 0, [480, 2e4]),
        ("Starts (thousands)", "1", "5", 0, [1000, 5000]),
        ("Cycles (note 1)", "12", "500", 0, [12, 500]),
        ("Occurrence [%]", "2", "98", 0, [2e4, 98e4]),
        ("Frequency", "12", "500", 0, [480, 2e4]),
        ("Cycles,Factor", "10,1.5", "100,2", 1, [15, 200]),
        ("Cycles,Repeats", "10,3", "100,2", 2, [30, 200]),
        ("Cycles,Design cycles", "10,200", "100,900", 1, [200, 900]),
        ("Cycles,Starts per year", "1,12", "2,500", 0, [480, 2e4]),
        ("Cycles,Period [years]", "12,1", "200,40", 0, [480, 200]),
        ("Cycles,Type", "12,annual", "5,daily", 0, [480, 200 * DAYS]),
        ("Cycles,Remarks", "12,cold", "500,about 5 per day in winter", 0, [12, 500]),
        ("Cycles,Basis", "12,per year", "500,per shift", 0, [12, 500]),
        ("Cycles,Design basis", "12,200 cycles", "500,3000 cycles", 0, [12, 500]),
        ("Cycles per year,Years", "12,10", "500,30", 1, [120, 15_000]),
        ("Cycles,Per", "12,1", "5,2", 0, [12 * 350_640, 2.5 * 350_640]),
        ("No.", "10", "200", 0, [10, 200]),
    ],
)
def test_columns_that_are_asked_about(file, labels, first, second, which, counts):
    assert counts == in_40_years(file(blocks(labels, first, second)), "line", which=which)


def test_a_factor_that_does_not_say_of_what(file):
    path = file("Multiplier: 1000\n" + TABLE)
    assert [12e3, 5e5] == in_40_years(path, "may bear on the counts")
    assert [12, 500] == in_40_years(path, "may bear on the counts", "scaled by 1000", which=-1)


def test_a_column_of_units(file):
    spectrum = answered(file("Max,Min,Unit,Cycles\n10,0,MPa,12\n100,80,bar,500\n"), "is in MPa")
    assert spectrum.levels == approx(np.array([[10, 0, 12], [10, 8, 500]]))
    assert [12, 500] == in_40_years(file(blocks("Cycles,Unit", "12,MPa", "500,MPa")), "do not go with")


def test_a_factor_on_the_loads(file):
    path = file(blocks("Cycles,Factor", "10,1.5", "100,2"))
    assert answered(path, "'Factor'", which=2).levels.tolist() == [[150, 0, 10], [200, 160, 100]]


def test_a_renamed_count_keeps_its_period_and_its_scale(file):
    for label, factor in (("Lastwechsel pro Jahr", 40), ("Cycles ('000)", 1000), ("Cycles per year", 40)):
        path = file(blocks(label, 12, 500))
        assert [12 * factor, 500 * factor] == in_40_years(path, columns=["skip", "max", "min", "count"])


def test_blocks_that_last_a_time(file):
    for label, first, second, questions in (
        ("Duration [h]", 10, 100, ()),
        ("Duration", "600 min", "100 h", ()),
        ("Time [h]", 10, 100, ["may be a log"]),
        ("Duration", "10:00:00", "100:00:00", ["may be a log"]),
    ):
        spectrum = answered(file(blocks(f"Frequency [Hz],{label}", f"2,{first}", f"6,{second}")), *questions, which=-1)
        assert (list(spectrum.counts), spectrum.duration) == ([72_000, 2_160_000], 110 * HOUR)


@pytest.mark.parametrize("separator", ",\t;")
@pytest.mark.parametrize("text", [blocks("Cycles", 200, "10.000"), "range\\mean,50,90\n100,200,\n20,,10.000\n"])
def test_three_decimals_in_a_count(file, separator, text):
    path = file(text.replace(",", separator))
    assert [answered(path, "ambiguous", which=i).counts[1] for i in (0, 1)] == [10, 10_000]


def test_three_decimals_among_other_decimals(file):
    assert answered(file("max,min,count\n100.5,0,200\n90,0,10.000\n"), "ambiguous.*10000").counts[1] == 10
    for text in ("100.000,0.000,200.000\n90.000,0.000,10.000", "100,0,0.5\n90,0,10.000"):
        assert answered(file(f"max,min,count\n{text}\n")).counts[1] == 10


@pytest.mark.parametrize(
    "text",
    [
        blocks("Cycles,Remarks", "200,cold", "10,000"),
        blocks("Cycles,Remarks", "200,", "12,500"),
        blocks("Cycles,Source", "200,spec", "12,500"),
        blocks("Cycles", "200", "10,000"),
        "Event,Max,Min,Cycles,Notes\nStart,900,0,200,cold\nTrip,1,500,60,10\n",
        "time [h],p,Comment\n0,900,\n1,1,200,\n2,800,\n",
    ],
)
def test_a_number_that_its_comma_splits(file, text):
    with pytest.raises(cg.InputError, match="line 3.*without (the|a) comma"):
        answered(file(text))


HISTOGRAM = "\n10,5000\n20,300\n100,4\n"
FROM_ZERO = [[10, 0, 5000], [20, 0, 300], [100, 0, 4]]


@pytest.mark.parametrize("count", ["Cycles", "Cycles per year", "Occurrences per year", "Cycles/day", "n"])
@pytest.mark.parametrize("load", ["dP [bar]", "ΔP [bar]", "Range [bar]", "Pressure swing [bar]", "Pressure [bar]"])
def test_a_histogram_is_no_history(file, load, count):
    path, renamed = file(f"{load},{count}{HISTOGRAM}"), load == "Pressure [bar]"
    with pytest.raises(cg.InputError, match="seems to count cycles" if renamed else "R=0.1"):
        answered(path, decimal=".")
    spectrum = answered(path, *["seems to count"] * renamed, R=0, decimal=".")
    assert spectrum.levels.tolist() == FROM_ZERO
    assert spectrum.duration == (YEAR if "year" in count else 24 * HOUR if "day" in count else None)
    with pytest.raises(cg.InputError, match="seems to count cycles.*leave column out"):
        answered(path, column=1, decimal=".")


@pytest.mark.parametrize(
    "text",
    [
        "p [bar],Ciclos\n10.0,4\n20,300\n100,5000\n",
        "p [bar],Veces\n10.0,4\n20,300\n100,50\n",
        "p [bar],How often\n10,4 per day\n20,3 per year\n100,1 per year\n",
        "Date,p [bar],Cycles\n2025-01-01,10,40\n2025-02-01,20,300\n2025-03-01,100,5\n",
    ],
)
def test_a_history_leaves_out_no_counts(file, text):
    assert answered(file(text), "seems to count", which=-1).levels.tolist() == [[100, 10, 1]]


@pytest.mark.parametrize("other", ["Cycle,1,2,5", "Cycle count,7,7,8", "Frequency [Hz],50,49,50", "Samples,60,58,60"])
def test_a_log_s_counters_and_speeds_are_no_counts(file, other):
    label, *cells = other.split(",")
    rows = "".join(f"{i},{p},{cell}\n" for i, (p, cell) in enumerate(zip([10, 100, 20], cells, strict=True)))
    assert answered(file(f"time [s],p [bar],{label}\n{rows}"), column=2).levels.tolist() == [[100, 10, 1]]


@pytest.mark.parametrize(
    ("label", "options", "ends"),
    [
        ("Range [bar]", {"R": 0.5}, [80, 40]),
        ("Range [bar]", {"mean": 50}, [70, 30]),
        ("Range [bar]", {"minimum": "1 MPa"}, [50, 10]),
        ("Range [bara]", {"maximum": "90 bar"}, [90, 50]),
        ("Amplitude [bar]", {"R": 0}, [80, 0]),
        ("Max [bar]", {"R": 0.25}, [40, 10]),
        ("Max [bar]", {"minimum": 5}, [40, 5]),
    ],
)
def test_a_level_for_all_the_cycles(file, label, options, ends):
    assert answered(file(f"{label},Cycles\n40,7\n"), **options).levels[0] == approx([*ends, 7])


def test_levels_that_do_not_apply(file):
    for text, options, words in (
        (TABLE, {"R": 0}, "both ends"),
        ("p\n1\n5\n", {"mean": 3}, "read as a history"),
        ("p\n1\n5\n", {"counts": "per year"}, "read as a history"),
        ("range,cycles\n4,7\n", {"R": 0, "mean": 3}, "only one"),
        ("range,cycles\n4,7\n", {"R": 1}, "less than 1"),
        ("max,cycles\n4,7\n", {"maximum": 5}, "no range"),
        (TABLE, {"counts": "often"}, "must be like"),
    ):
        with pytest.raises(cg.InputError, match=words):
            answered(file(text), **options)


def test_ranges_at_the_command_line(file, capsys):
    command = ["spectrum", str(file("Repeats: 3\nStress range [MPa],Cycles\n40,7\n")), "--no-save"]
    assert main(command) == 2 and "--R 0.1" in capsys.readouterr().err
    assert main([*command, "--R", "0.1"]) == 2 and "--counts x3" in capsys.readouterr().err
    assert main([*command, "--mean", "500 bar", "--counts", "x3"]) == 0
    printed = capsys.readouterr().out
    assert "21 cycles" in printed and "30 to 70 MPa" in printed
    assert main(["spectrum", str(file("1\n5\n")), "--no-save"]) == 0
    assert "A history of 1 cycle\n" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("Range (±) [bar],Mean [bar],N\n20,50,7", [70, 30]),
        ("Range [+/- bar],Mean [bar],N\n20,50,7", [70, 30]),
        ("Half range [bar],Mean [bar],N\n20,50,7", [70, 30]),
        ("Amplitude (p-p) [bar],Mean [bar],N\n20,50,7", [60, 40]),
        ("Peak-to-peak [bar],Mean [bar],N\n20,50,7", [60, 40]),
        ("Mean [bara],Range [bar],N\n51.01325,20,7", [60, 40]),
        ("Pmax [MPa],Pmin [bar],N\n6,40,7", [60, 40]),
        ("Pmax [bar],Pmin [kPa(a)],N\n60,4101.325,7", [60, 40]),
        ("range [MPa]\\mean [bar],50\n2,7", [60, 40]),
        ("Range [bar],Mean [bar],N\n90-100,50,7", [100, 0]),
        ("range\\mean [bar],40-60,60-80\n0-10,7,", [55, 45]),
        ("from\\to [bar],0-10,90-100\n0-10,,7", [100, 0]),
    ],
)
def test_the_ends_of_a_cycle(file, text, ends):
    assert answered(file(text)).levels == approx(np.array([[*ends, 7]]))


def test_a_title_that_halves_the_range(file):
    path = file("Ranges are ± about the mean\nRange,Mean,N\n20,50,7\n")
    assert [answered(path, "half the range", which=i).levels[0, 0] for i in (0, 1)] == [70, 60]


@pytest.mark.parametrize(
    "header",
    ["Pressure range histogram\nFrom,To", "From,To", "Min,Max", "Range min,Range max", "ΔP from [bar],ΔP to [bar]"],
)
def test_classes_of_range(file, header):
    path = file(f"{header},Cycles\n0,10,5000\n10,20,300\n20,100,4\n")
    assert answered(path, "classes", R=0).levels.tolist() == FROM_ZERO
    assert answered(path, "classes", which=1).levels.tolist() == [[10, 0, 5000], [20, 10, 300], [100, 20, 4]]


@pytest.mark.parametrize(
    "text", [",50,90\n100,12,0\n20,0,500", "50 90\n100 12 0\n20 0 500", "Range,50,90\n100,12,\n20,,500"]
)
def test_a_matrix_without_a_corner(file, text):
    assert answered(file(text), "matrix").levels.tolist() == [[100, 0, 12], [100, 80, 500]]


def test_a_round_total_in_a_title_is_no_multiplier(file):
    assert in_40_years(file("Cycles: 1000\n" + blocks("Cycles", 10, 990))) == [10, 990]


@pytest.mark.parametrize("name", ["Wdh", "trains", "lots"])
def test_whole_numbers_under_an_unknown_name_draw_a_warning(file, name):
    path = file(blocks(f"Cycles,{name}", "12,40", "500,365"))
    (warning,) = answered(path).reading.warnings
    assert name in warning and in_40_years(path, **advice(warning)) == [12 * 40, 500 * 365]
    assert not answered(path, **advice(warning, 1)).reading.warnings


@pytest.mark.parametrize(("name", "cells"), [("T [°C]", (40, 365)), ("id", (7, 31)), ("usage", (0.2, 0.1))])
def test_columns_that_cannot_be_repeats_draw_none(file, name, cells):
    assert not answered(file(blocks(f"Cycles,{name}", f"12,{cells[0]}", f"500,{cells[1]}"))).reading.warnings


@pytest.mark.parametrize(
    "text",
    [
        "Cycles for January 2024\n" + TABLE,
        "Rainflow count Q1 2024\n" + TABLE,
        "Cycles in one shift\n" + TABLE,
        "Cycles for one start-up\n" + TABLE,
        "Cycles in 500 flights\n" + TABLE,
        "Cycles for 10% of design life\n" + TABLE,
        "Apply twice\n" + TABLE,
        blocks("Cycles,Notes", "12,per start", "500,per batch"),
        blocks("Cycles,DFF", "12,2.5", "500,2.5"),
        blocks("Cycles,Faktor", "12,1.5", "500,1.5"),
        blocks("Cycles,Contingency", "12,20%", "500,20%"),
    ],
)
def test_words_that_give_no_figure_are_asked_about(file, text):
    with pytest.raises(cg.InputError, match=r"may bear on the count|is not understood"):
        in_40_years(file(text))


def test_a_question_names_every_line_that_its_answer_settles(file):
    with pytest.raises(cg.InputError, match=r"as may line 2 \('Per batch'\).*If they do, write"):
        in_40_years(file("Repeats: 50\nPer batch\n" + TABLE))


def test_a_total_far_above_the_counts_draws_a_warning(file):
    assert "add up to 512" in answered(file("Total cycles: 1000000\n" + TABLE)).reading.warnings[0]
    assert not answered(file("Total cycles: 512\n" + TABLE)).reading.warnings


@pytest.mark.parametrize("first", ["Repeats: 10", "Counts x10"])
def test_two_factors_that_are_alike_are_not_taken_for_one(file, first):
    path = file(f"{first}\nScatter factor 10\n{TABLE}")
    with pytest.raises(cg.InputError, match="give their factor and period with counts="):
        in_40_years(path)
    assert in_40_years(path, counts="x100") == [1200, 50_000]


@pytest.mark.parametrize("title", ["Fatigue factor 1,500", "Fatigue factor A, gain 10"])
def test_a_line_that_is_more_than_a_life_factor_may_scale_the_loads(file, title):
    with pytest.raises(cg.InputError, match="seem to be scaled"):
        in_40_years(file(f"{title}\n{TABLE}"))
