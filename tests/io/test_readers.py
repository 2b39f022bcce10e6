"""The file readers. Every sample here is constructed: none was written by AFGROW."""

import re

import numpy as np
import openpyxl
import pytest
from pytest import approx

import crackgrowth as cg
from crackgrowth.cli import main
from crackgrowth.io.references import read_reference

LOAD = cg.Tension(1)
LEVELS = [[120.5, -10.25, 3], [80, 0.5, 1500]]
LKPX = """<?xml version="1.0"?><Doc xmlns="urn:constructed"><Material><Name>Légère</Name>
<PropertyData property="yld"><Data>50.5</Data></PropertyData>
<PropertyData property="tlookup"><DataTable><Fields><Field pos="1" property="dadn"/>
<Field pos="3" property="r_0.5"/><Field pos="2" property="r_0.1"/></Fields><Data>
<row><FieldData pos="1">1e-8</FieldData><FieldData pos="3">2.5</FieldData><FieldData pos="2">3.5</FieldData></row>
<row><FieldData pos="1">1e-4</FieldData><FieldData pos="2">30</FieldData><FieldData pos="3">20</FieldData></row>
</Data></DataTable></PropertyData></Material></Doc>"""
SPX = '<S><Title>é</Title><SubSpectrum><B Mx="120.5" Mn="-10.25" C="3"/></SubSpectrum><SubSpectrum><B C="1.5e+03" Mx="80" Mn="0.5"/></SubSpectrum></S>'  # noqa: E501
OUT = """A constructed sample
C Crack size= 0.1102 Beta= 1.0075 R(k)= 0.1000 R(final)= 0.1000 Delta k=5.3354e+000 D()/DN=1.2e-006
A Crack size= 0.0921 Beta= 0.9871 R(k)= 0.1000 R(final)= 0.1000 Delta k=4.7800e+000 D()/DN=8.9e-007
Max stress 10.000, r = 0.10, 0 Cycles, Constant amp.: 1, Pass: 1
A Crack size= 0.1 Delta k=4.9e+000 Beta= 0.99 D()/DN=9.9e-007
C Crack size= 0.12 Beta= 1.01 Delta k=5.5e+000 D()/DN=1.3e-006
Max stress 10.000, r = 0.10, 12400 Cycles, Constant amp.: 125, Pass: 125
"""


def levels(path, **options):
    return cg.Spectrum.read(path, LOAD, **options).levels.tolist()


def profile(path):
    load = cg.read_stress_profile(path)
    return [*load.x, *load.stress]


def table_law(path):
    (material,) = cg.import_materials(path, "in-ksi")
    return [*material.law.rates, *material.law.R, *material.law.delta_k.ravel()]


def database(path):
    return [[m.law.C, m.law.n, m.law.Cth, m.law.DK0, m.yield_strength] for m in cg.import_materials(path, "m-MPa")]


def curve(path):
    return read_reference(path, "in-ksi")[["cycles", "a", "c"]].to_numpy() / [1, 0.0254, 0.0254]


RATES = [1e-8, 1e-4, 0.1, 0.5, 3.5, 2.5, 30, 20]
CURVE = [[0, 0.0921, 0.1102], [12400, 0.1, 0.12]]
SAMPLES = {
    "blocks.csv": ("max,min,cycles\n120.5,-10.25,3\n80,0.5,1.5e+03\n", levels, LEVELS),
    "log.csv": ("time [s],stress\n0,0.5\n1,1.25e+01\n2,3.5\n3,7\n", levels, [[12.5, 0.5, 1], [7, 3.5, 1]]),
    "points.txt": ("0.5\n1.25e+01\n3.5\n7\n", levels, [[12.5, 0.5, 1], [7, 3.5, 1]]),
    "one.sub": ("1 1\n120.5 -10.25 3\n2 1\n80 0.5 1.5e+03\n", levels, LEVELS),
    "profile.csv": ("depth [µm],stress [MPa]\n0,-100.5\n2.5e+02,40\n", profile, [0, 250e-6, -100.5, 40]),
    "rates.dadn": ("  0.1 0.5\n1.0e-08 3.5 2.5\n1.0e-04 30 20\n", table_law, RATES),
    "rates.csv": ("da/dN,R=0.1,R=0.5\n1.0e-08,3.5,2.5\n1.0e-04,30,20\n", table_law, RATES),
    "base.csv": (
        "id,YS,C,n,p,q,DK0,Cth+,alpha,Smax/flow\nM1é,350.5,1.5e-10,3,0.5,0,2.5,1,2,0.3\nM2,400,2.5e-10,2.8,0.5,0,3,2,2,0.3\n",
        database,
        [[1.5e-10, 3, 1, 2.5, 350.5], [2.5e-10, 2.8, 2, 3, 400]],
    ),
    "run.pl2": ("C Cycles A\n0.1102 0 0.0921\n0.12 1.24e+04 0.1\n", curve, CURVE),
    "run.out": (OUT, curve, CURVE),
    "two.spx": (SPX, levels, LEVELS),
    "table.lkpx": (LKPX, table_law, RATES),
}
PROSE = ("run.out", "two.spx", "table.lkpx")


def separated(text, separator):
    return (
        re.sub(",", separator, text) if "," in text else re.sub(r"(?<=\S) +", separator, text).replace("  ", separator)
    )


CHANGES = {
    "clean": lambda t: t.encode(),
    "bom": lambda t: t.encode("utf-8-sig"),
    "utf-16": lambda t: t.encode("utf-16"),
    "cp1252": lambda t: t.encode("cp1252"),
    "crlf": lambda t: t.replace("\n", "\r\n").encode(),
    "blank rows": lambda t: t.replace("\n", "\n\n").encode(),
    "fortran": lambda t: re.sub(r"(?<=\d)e(?=[+-])", "D", t).encode(),
    "lower case": lambda t: t.lower().encode(),
}
TABLE_CHANGES = {
    "tabs": lambda t: separated(t, "\t").encode(),
    "decimal commas": lambda t: separated(t, ";").replace(".", ",").encode(),
    "title": lambda t: ("Test of vessel 7, second run\n\n" + t).encode(),
}


@pytest.mark.parametrize(
    ("name", "change"),
    [(name, change) for name in SAMPLES for change in CHANGES | ({} if name in PROSE else TABLE_CHANGES)],
)
def test_files_as_people_save_them(tmp_path, name, change):
    text, read, expected = SAMPLES[name]
    (tmp_path / name).write_bytes((CHANGES | TABLE_CHANGES)[change](text))
    assert np.array(read(tmp_path / name)) == approx(np.array(expected), rel=1e-12, abs=0)


@pytest.mark.parametrize("name", ["blocks.csv", "profile.csv", "base.csv", "rates.csv"])
def test_workbooks(tmp_path, name):
    text, read, expected = SAMPLES[name]
    book = openpyxl.Workbook()
    book.active.append(["A title"])
    for line in text.splitlines():
        book.active.append([float(cell) if re.match(r"-?\d", cell) else cell for cell in line.split(",")])
    book.create_sheet("Notes").append(["No numbers here"])
    book.save(tmp_path / "book.xlsx")
    assert np.array(read(tmp_path / "book.xlsx")) == approx(np.array(expected), rel=1e-12, abs=0)


def test_a_formula_without_a_value_is_not_a_blank(tmp_path):
    book = openpyxl.Workbook()
    for value in (1, "=A1*9", 2):
        book.active.append([value])
    book.save(tmp_path / "book.xlsx")
    with pytest.raises(cg.InputError, match="row 2"):
        levels(tmp_path / "book.xlsx")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.csv", "max,min,cycles\n1,0,5\n2,,5\n", "line 3: 'min' is empty"),
        ("a.csv", "max,min,cycles\n1O,0,5\n2,0,5\n", "line 2.*not a number"),
        ("a.csv", "max,min,cycles\n1,0,5\n2,5,0,5\n3,0,5\n", "line 3.*4 cells"),
        ("a.csv", "max,min,cycles\n1,0,5\n0,2,5\n", "line 3.*below the minimum"),
        ("a.csv", "max,min,cycles\n1,0,1\n2,0,2\n3,0,3\n", "number the rows"),
        ("a.csv", "max,min,anzahl\n1,0,10\n2,0,20\n", "'anzahl' is not understood"),
        ("a.csv", "max\tmin\tcycles\n1\t0\t1,000\n", "line 2.*ambiguous"),
        ("a.csv", "max;min\n1,5;0\n2.5;0\n", "mixes decimal marks"),
        ("a.csv", "name,max,min\nstart,1,0\nTotal,1,0\n", "summary"),
        ("a.csv", "1,5\n2,5\n", "ambiguous"),
        ("a.csv", "date,p\nMon,about 10.5\nTue,1\nWed,5\n", "line 2.*not a number"),
        ("a.csv", "date,p,note\nMon,,x\nTue,1,y\nWed,5,z\n", "line 2.*empty"),
        ("a.csv", "1 0 5\n2 0 5\n", "columns="),
        ("a.csv", "time,p\n0,1\n2,5\n1,3\n", "line 4.*backwards"),
        ("a.csv", "p [bar]\n1\n5\n", "should be 1 bar"),
        ("a.txt", "NaN\n1\n5\n", "line 1"),
        ("a.txt", "1\n#N/A\n5\n", "line 2"),
        ("a.txt", "", "no table"),
        ("a.xlsx", "no workbook", "not a workbook"),
        ("a.sub", "1 3\n1 0 5\n", "2 of this subspectrum's levels missing"),
        ("a.sub", "1 1\n1 0 5\n2 0 5\n", "line 3.*plain table"),
        ("a.sp3", "title\nlabel\nBLOCKED\n1\n", "a01.sub is missing"),
        ("a.spx", '<!DOCTYPE s [<!ENTITY e "1">]><s>&e;</s>', "entities"),
        ("a.spx", SPX.replace(' Mn="0.5"', ""), "Mn of element 1 in SubSpectrum 2"),
        ("a.spx", SPX[:-3], "not well-formed"),
    ],
)
def test_nothing_is_dropped_or_guessed(tmp_path, name, text, message):
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(cg.InputError, match=message):
        levels(tmp_path / name)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Cycle,Min,Max\n0,1,5\n1,2,7\n", {}, [[5, 1, 1], [7, 2, 1]]),
        ("mean,range,count\n10,4,2\n", {}, [[12, 8, 2]]),
        ("mean,amplitude,count\n10,4,2\n", {}, [[14, 6, 2]]),
        ("Smax,R,N\n10,0.1,20\n", {}, [[10, 1, 20]]),
        ("max;min;cycles\n1.200,5;0;10.000\n", {}, [[1200.5, 0, 10000]]),
        ("5 0 9\n", {"columns": ["count", "min", "max"]}, [[9, 0, 5]]),
        ("1,5\n2,5\n", {"decimal": ","}, [[2.5, 1.5, 1]]),
        ("in,out\n1,5\n2,7\n", {"column": "OUT"}, [[7, 5, 1]]),
    ],
)
def test_other_layouts(tmp_path, text, options, expected):
    (tmp_path / "a.csv").write_text(text)
    assert levels(tmp_path / "a.csv", **options) == expected


@pytest.mark.parametrize(
    "text", ["Time,Pressure\nh,bar\n0,1\n1.5,5\n", "date,p_bar\n2024-01-01 00:00,1\n2024-01-01 01:30,5\n"]
)
def test_a_log_gives_its_duration(tmp_path, text):
    (tmp_path / "log.csv").write_text(text)
    assert cg.Spectrum.read(tmp_path / "log.csv", cg.Pressure("1 bar")).duration == 5400


def test_a_long_file_reads_like_a_short_one(tmp_path):
    values = np.random.default_rng(0).normal(size=40_000).round(5)
    lines = ["Log", "t;p", *(f"{i};{value}".replace(".", ",") for i, value in enumerate(values))]
    (tmp_path / "log.csv").write_text("\n".join(lines))
    assert np.array(levels(tmp_path / "log.csv")) == approx(cg.rainflow(values, repeating=True))
    for spoilt in ("39000;", "39000;x", "39000;1;2"):
        (tmp_path / "log.csv").write_text("\n".join([*lines[:39_002], spoilt, *lines[39_003:]]))
        with pytest.raises(cg.InputError, match="line 39003"):
            levels(tmp_path / "log.csv")


def test_an_oversize_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.txt").open("wb") as file:
        file.truncate(501_000_000)
    with pytest.raises(cg.InputError, match="limit"):
        levels(tmp_path / "huge.txt")


def test_writing_for_afgrow(tmp_path):
    spectrum = cg.Spectrum(LOAD, *np.transpose(LEVELS))
    spectrum.write(tmp_path / "case.sp3")
    assert (tmp_path / "case01.sub").read_text().splitlines() == ["1 2", "120.5 -10.25 3", "80.0 0.5 1500"]
    with pytest.raises(cg.InputError, match="exists already"):
        spectrum.write(tmp_path / "case.sp3")
    (tmp_path / "CASE02.SUB").write_text("2 1\n9 1 2\n")
    (tmp_path / "case.sp3").write_text("title\nlabel\nBLOCKED\n2\n")
    assert levels(tmp_path / "case.sp3") == [*LEVELS, [9, 1, 2]]


@pytest.mark.parametrize("name", ["rates.dadn", "base.csv", "table.lkpx", "run.out", "run.pl2"])
def test_units_are_never_guessed(tmp_path, name):
    (tmp_path / name).write_text(SAMPLES[name][0], encoding="utf-8")
    with pytest.raises(cg.InputError, match="unit"):
        (read_reference if name.startswith("run") else cg.import_materials)(tmp_path / name)


def test_negative_r_is_asked_about(tmp_path):
    (tmp_path / "a.lkpx").write_text(LKPX.replace("r_0.1", "r_-1"), encoding="utf-8")
    with pytest.raises(cg.InputError, match="negative_r"):
        cg.import_materials(tmp_path / "a.lkpx", "m-MPa")
    assert cg.import_materials(tmp_path / "a.lkpx", "m-MPa", "kmax")[0].law.rate(7, -1) * 1e8 == approx(1)


def test_the_import_command(tmp_path, capsys):
    (tmp_path / "base.csv").write_text(SAMPLES["base.csv"][0].replace("M2", "../M2"), encoding="utf-8")
    command = ["materials", "import", str(tmp_path / "base.csv"), "--units", "in-ksi", "--out", str(tmp_path / "out")]
    assert [main(command), main(command)] == [0, 2]
    assert cg.load_material(tmp_path / "out/m2.toml").yield_strength == approx(400 * 6.894757)
    (tmp_path / "base.csv").write_text(SAMPLES["base.csv"][0].replace("DK0", "DKO"), encoding="utf-8")
    assert main(command) == 2 and "'DKO' is not understood" in capsys.readouterr().err


def test_real_files(shared):
    (material,) = cg.import_materials(shared / "reference/materials/barter14.dadn")
    assert material.name == "AA7050-T7451" and material.law.rate(7.33, 0.3) * 1e7 == approx(1)
    assert cg.Spectrum.read(shared / "reference/sequences/rainflow-seq2.txt", LOAD).cycles_per_pass == 670
    assert levels(shared / "reference/sequences/pipeline-pressure.csv")[1] == [698, 666, 1]
