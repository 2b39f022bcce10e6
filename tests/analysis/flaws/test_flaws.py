import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import crackgrowth as cg
from crackgrowth.cli import main
from tests.analysis.flaws.digging import PIPE, SIZES, STEEL, WEEK, offered, warned

pytestmark = pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
EXAMPLE = Path(__file__).parents[3] / "scenarios/pipeline_dig_list"


@pytest.mark.parametrize("more", [{}, {"criterion": "r6", "residual": cg.Tension(60), "steady": cg.Tension(30)}])
def test_the_figures_are_those_of_single_calls(assess, more):
    rows = [
        (24, 9.5, "X52", 30, 50, "OD", "axial", 900),
        (20, 12.7, "X65", 50, 20, "internal", "axial", 1400),
        (16, 8, "B", 40, 90, "Ext", "circ", 800),
        (24, 9.5, "X52", 70, 250, "ID", "axial", 1000),
    ]
    header = "OD [in],Wall thickness (mm),Grade,Depth (%WT),Length_mm,ID/OD,Orientation,MOP psig\n"
    text = header + "\n".join(",".join(map(str, row)) for row in rows)
    table = assess(text, PIPE.replace(**more), depth_tolerance="5 %", length_tolerance="8 mm")
    assert (table.row[0], table.status[0], table["rank"].tolist()) == (5, "fails now", [1, 2, 3, 4])
    assert table.cycles_to_leak[1:].is_monotonic_increasing
    for (od, t, steel, depth, length, side, way, psi), flaw in zip(
        rows, table.sort_values("row").itertuples(), strict=True
    ):
        body, material = cg.Cylinder(od * 0.0127 - t / 1e3, t / 1e3), replace(STEEL, **cg.grade(steel))
        side, way = "inner" if side[0] in "iI" else "outer", way.replace("circ", "circumferential")
        crack = cg.SurfaceCrack((depth + 5) * t / 1e5, (length + 8) / 2e3, side, way)
        loading, options = replace(WEEK, load=cg.Pressure(f"{psi / 70} psi")), {"criterion": "bs7910"} | more
        life = cg.Scenario(body, crack, material, loading, **options).run()
        pressure = cg.failure_pressure(body, crack, material, **options)
        assert (flaw.failure_pressure, flaw.safety_factor) == pytest.approx((pressure, pressure / psi / 6.894757e-3))
        ours = flaw.cycles_to_leak, flaw.cycles_to_break, flaw.years_to_break
        assert ours == pytest.approx((life.cycles_to_leak, life.cycles, life.years))
        assert flaw.leaks_first == (life.cycles > life.cycles_to_leak)


def test_a_local_pressure_scales_no_other_load(assess):
    def under(bar, bending):
        loading = cg.ConstantAmplitude(cg.Pressure(f"{bar} bar") + cg.GlobalBending(bending))
        return PIPE.replace({"crack.orientation": "circumferential"}, loading=loading, criterion="bs7910")

    flaw = assess("a [mm],c [mm],p [bar]\n2,20,50", under(70, 80)).iloc[0]
    assert flaw.cycles_to_break == pytest.approx(under(50, 80).run().cycles)
    below, above = (under(50 * f, 80 * f).run() for f in flaw.safety_factor * np.array([0.999, 1.001]))
    assert below.cycles_to_leak > 0 == above.cycles_to_leak


def test_bad_rows_are_kept_and_follow_the_failing(assess):
    rows = "a,,40,X52|b,30,40,X52|c,deep,40,X52|d,999,40,X52|e,30,40,X53|f,30,40|g,30,4,0,X52|h,80,300,X52|i|j,0,9,B"
    table = assess(f"{SIZES},grade\n" + rows.replace("|", "\n"))
    assert "".join(table.id) == "hacdefgijb"
    reasons = "empty", "'deep'", "far more than the wall", "X53", "3 cells", "5 cells", "1 cells", "above zero"
    assert all(reason in note for reason, note in zip(reasons, table.notes[1:9], strict=True))
    assert table.safety_factor[1:9].isna().all() and warned(table, "8 of 10 rows could not")
    assert assess(f"{SIZES}\na,,40").status.tolist() == ["not assessed"]


def test_a_flaw_that_its_tolerance_takes_through_the_wall_ranks_first(assess):
    table = assess(f"{SIZES}\na,30,40\nb,95,10", depth_tolerance="1 mm")
    assert (table.id[0], table.status[0]) == ("b", "fails now") and "through the wall" in table.notes[0]


def test_what_only_the_model_refuses_spoils_one_row(assess):
    table = assess(f"{SIZES},SMYS [MPa]\na,30,40,360\nb,30,40,600")
    assert table.status.tolist() == ["not assessed", "assessed"] and "below yield" in table.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("depth,length [mm]\n30,40", "unit of 'depth' is not stated"),
        ("depth [kg],length [mm]\n30,40", "not the unit"),
        ("Depht [%],length [mm]\n30,40", "may be the depth"),
        ("depth [%],length [mm],Location\n30,40,External", "may be the side"),
        ("depth [%],length [mm]\n0.3,40", "no value"),
        ("depth [%],depth [mm],length [mm],O'clock\n30,3,40,3:00", "mean the same"),
        ("Tiefe,Länge\n30,40", "no column is known"),
    ],
)
def test_a_question_gives_a_call_that_works(assess, text, words):
    with pytest.raises(cg.InputError, match=words) as error:
        assess(text)
    table = assess(text, columns=offered(error.value))
    assert (table.a[0], table.c[0]) == pytest.approx((0.003, 0.02))


@pytest.mark.parametrize(
    "text",
    [
        "Crack run\n\nNo;Depth;Crack length\n;%;mm\n#1;30,0;40,0\nF2;10,0;40,0",
        "id depth[mm] 2c[mm]\nF1 3 40",
        "id\td/t\tc [in]\nF1\t0.3\t0.78740157",
        "depth,length\n30%,4 cm",
    ],
)
def test_layouts(assess, text):
    assert assess(text)[["a", "c"]].iloc[0].tolist() == pytest.approx([0.003, 0.02])


def test_a_frame_is_in_metres_and_gets_the_checks_of_bare_numbers():
    frame = pd.DataFrame({"a": [0.003], "c": [0.02], "pressure": [6]}, pd.Index(["007"], name="tag"))
    table = cg.assess_flaws(PIPE, frame)
    assert (table.a[0], table.pressure[0], table.tag[0], table["a (given)"][0]) == (0.003, 6, "007", "0.003")
    with pytest.warns(cg.UnitWarning, match="30 m"):
        assert cg.assess_flaws(PIPE, frame.assign(a=30)).status[0] == "not assessed"
    with pytest.raises(cg.InputError, match="depth_tolerance='10 %'"):
        cg.assess_flaws(PIPE, frame, depth_tolerance=0.1)


def test_neighbours_join_repeatedly(assess):
    # a and b are 2 mm apart. c is 2 mm from b, and joins only by a's depth. The others differ, or are too far.
    rows = "a,50,20,0,12:00,OD|b,10,20,22,0:00,OD|c,10,20,44,12:00,OD|d,10,20,67,12:00,OD|e,50,20,5,6:00,OD"
    text = f"{SIZES},position [mm],Orientation,side\n" + rows.replace("|", "\n") + "\nf,30,20,5,12:00,ID"
    table = assess(text).set_index("id").sort_index()
    assert table.group.notna().tolist() == [True] * 3 + [False] * 3
    alone = assess(f"{SIZES}\nabc,50,64")
    assert table.cycles_to_break[:3].tolist() == pytest.approx([alone.cycles_to_break[0]] * 3)
    assert [assess(text, join_gap=gap).group.count() for gap in (None, "4 mm")] == [0, 4]
    assert assess(f"{SIZES},position [mm]\na,30,100,0\nb,30,10,101", position_at="start").c[0] == pytest.approx(0.0555)


def test_circumferential_neighbours_join_across_twelve_oclock(assess):
    table = assess(f"{SIZES},KP [km],clock [deg],orientation\na,30,52,1,355,circ\nb,30,52,1,5,circ")
    assert 2 * table.c[0] == pytest.approx(0.305 * np.radians(10) + 0.052)


def test_warnings(assess):
    scenario = PIPE.replace({"material.youngs_modulus": None}, stop=cg.Stop(a="8 mm", time="1 year"))
    with pytest.warns(cg.RangeWarning, match="No sizing tolerance is given for depth or length"):
        table = assess(f"{SIZES}\nstubby,50,1\nusual,20,30", scenario).set_index("id")
    assert all(warned(table, words) for words in ("youngs_modulus", "set aside", "lower bounds", "no position"))
    assert table.notes.str.contains("outside the K").to_dict() == {"stubby": True, "usual": False}


def test_saved_text_stays_text_and_the_input_is_never_replaced(assess, tmp_path):
    out = tmp_path / "out"
    first = assess(f"{SIZES},remark\n007,30,40,=1+1\n008,20,40,<b>", save=out)
    header, top, _ = openpyxl.load_workbook(out / "dig-list.xlsx")["flaws"].rows
    cells = {name.value: (cell.value, cell.data_type) for name, cell in zip(header, top, strict=True)}
    assert (cells["id"], cells["remark"], cells["a [mm]"]) == (("007", "s"), ("=1+1", "s"), (3, "n"))
    assert ",007,'=1+1," in (out / "dig-list.csv").read_text() and "<b>" not in (out / "dig-list.html").read_text()
    assert cg.load_result(out)["data_files"][0]["file"] == "flaws.csv"
    before, columns = (out / "dig-list.xlsx").read_bytes(), [n if n in SIZES.split(",") else "skip" for n in cells]
    options = {"columns": columns, "sheet": "flaws"}
    assert cg.assess_flaws(PIPE, out / "dig-list.xlsx", **options).safety_factor.equals(first.safety_factor)
    with pytest.raises(cg.InputError, match="would replace"):
        cg.assess_flaws(PIPE, out / "dig-list.xlsx", save=out, **options)
    assert (out / "dig-list.xlsx").read_bytes() == before


def test_the_command(tmp_path, capsys):
    command = ["flaws", f"{EXAMPLE}.py", "--no-save"]
    assert main([*command, f"{EXAMPLE}.csv", "--depth-tolerance", "10%", "--length-tolerance", "10mm"]) == 0
    assert re.search(r"rank 1 +005: FAILS NOW", capsys.readouterr().out)
    (tmp_path / "bare.csv").write_text("depth,length [mm]\n30,40\n")
    assert main([*command, str(tmp_path / "bare.csv")]) == 2
    assert "--columns 'depth [%],length [mm]'" in capsys.readouterr().err
    assert main([*command, str(tmp_path / "bare.csv"), "--columns", "depth [%],length [mm]", "--json"]) == 0


def test_the_report_places_each_flaw_on_the_diagram(assess, tmp_path):
    assess(f"{SIZES},p [bar]\na,30,40,56\nb,,40,70\nc,100,10,70\nd,80,300,70", save=tmp_path / "dig")
    page = (tmp_path / "dig/report.html").read_text(encoding="utf-8")
    table = page.split("on the assessment diagram today")[1].split("</table>")[0]
    rows = [re.findall("<t[hd][^>]*>([^<]*)", row) for row in table.split("<tr>")[2:]]
    assert len(rows) == 2  # the bad row and the one through the wall have no figures
    for row, (share, length, bar) in zip(rows, [(0.8, 0.3, 70), (0.3, 0.04, 56)], strict=True):
        changes = {"crack.a": share * PIPE.body.thickness, "crack.c": length / 2}
        one = cg.assess(PIPE.replace(changes, loading=replace(WEEK, load=cg.Pressure(f"{bar / 70} bar"))))
        assert list(map(float, row[1:])) == pytest.approx([one.Kr, one.Kr_limit, one.Lr, one.Lr_limit], abs=5e-4)


def test_a_flaw_that_passes_only_without_a_yield_plateau_is_marked(assess):
    text = f"{SIZES}\na,50,130\nb,20,40\nc,80,300"
    assert cg.assess(PIPE.replace({"crack.a": "5 mm", "crack.c": "65 mm"})).Lr > 1
    smooth, plateau, lefm = (assess(text, PIPE.replace(criterion=own)) for own in (None, "bs7910-plateau", "lefm"))
    assert smooth.id[smooth.notes.str.contains("Lr is above 1")].tolist() == ["a"]
    assert warned(smooth, "1 of 3 flaws", "criterion='bs7910-plateau'")
    assert sorted(plateau.id[plateau.status == "fails now"]) == ["a", "c"] and not warned(plateau, "plateau")
    assert warned(lefm, "leaves out the plasticity") and not warned(smooth, "leaves out the plasticity")


TOE = PIPE.replace({"material.toughness": 26, "body.thickness": "20 mm"}, weld=cg.Weld(None, toe="40 mm"))


def test_a_length_tolerance_does_not_hide_a_short_flaw_at_a_toe(assess):
    text = f"{SIZES}\na,25,12\nb,27,90\nc,10,8\nd,28,40\ne,8,100\nf,26,12\ng,12,4"
    rounded, exact = (assess(text, TOE, length_tolerance=more).set_index("id").sort_index() for more in ("20 mm", 0))
    assert (
        list(rounded.index[rounded.status == "fails now"])
        == list(exact.index[exact.status == "fails now"])
        == ["a", "f"]
    )
    assert (
        rounded.safety_factor.drop("g") <= exact.safety_factor.drop("g") * (1 + 1e-9)
    ).all()  # g is taller than long
    assert "as reported" in rounded.notes["a"] and "as reported" not in rounded.notes["e"]


def test_joining_does_not_hide_one(assess):
    table = assess(f"{SIZES},position [m]\na,25,12,1\nb,10,40,1.025", TOE)
    assert table.group.notna().all() and table.status.eq("fails now").all()


def test_every_flaw_is_tried_at_shorter_lengths(assess, tmp_path):
    table = assess(
        f"{SIZES}\na,25,32\nb,27,110\nc,10,28\nd,28,60\ne,8,120\nf,26,52\ng,12,24", TOE, save=tmp_path / "dig"
    )
    marked = table[table.notes.str.contains("A shorter flaw")]
    assert sorted(marked.id) == ["a", "b", "d", "f"] and warned(table, "4 of 7 flaws", "shorter")
    assert "but 4 would if shorter" in (tmp_path / "dig/report.html").read_text(encoding="utf-8")
    for flaw in marked.itertuples():
        length = float(re.search(r"([\d.]+) mm long", flaw.notes)[1]) / 1000
        assert length < 2 * flaw.c and not cg.assess(TOE.replace({"crack.a": flaw.a, "crack.c": length / 2})).acceptable


def test_a_flaw_that_a_late_peak_spares_is_marked_and_ranked_by_it(assess):
    rare = cg.Spectrum(cg.Pressure(1), [9, 5], [0, 2], [1, 20_000], duration="5 year")
    pipe = PIPE.replace({"material.toughness": 60, "body.thickness": "9.5 mm"}, loading=rare)
    table = assess("id,depth [mm],length [mm]\na,6,200\nb,2.6,40\nc,3,40\nd,1,20\ne,6,6", pipe).set_index("id")
    single = cg.assess(pipe.replace({"crack.a": "3 mm", "crack.c": "20 mm"}), end="leak")
    assert single.cycles < 0.5 * table.cycles_to_break["c"] and f"{single.cycles:,.0f} cycles" in table.notes["c"]
    assert table["rank"]["c"] < table["rank"]["b"] and warned(table, "peak load comes late")
    assert not warned(assess(f"{SIZES}\na,20,40"), "comes late")


def test_a_steady_load_does_not_hide_a_slim_reserve(assess):
    crack = cg.SurfaceCrack("3 mm", "50 mm", "outer", "circumferential")
    bent = PIPE.replace(
        {"material.toughness": 60},
        crack=crack,
        loading=cg.ConstantAmplitude(cg.Pressure(2)),
        steady=cg.GlobalBending(245),
    )
    table, factor = assess(f"{SIZES}\na,30,100\nb,5,10", bent), cg.assess(bent).load_factor
    assert factor < 1.1 < 1.5 < table.safety_factor[0] and warned(table, "1 of 2 flaws", "under 1.1 times")
    assert f"only {100 * (factor - 1):.1f} %" in table.notes[0] and f"is {factor:.3g}." in table.notes[0]
