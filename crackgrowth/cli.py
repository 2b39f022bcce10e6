"""The command line."""

import argparse
import contextlib
import difflib
import inspect
import io
import json
import re
import sys
import traceback
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ._version import __version__
from .analysis.evidence.comparison import compare
from .analysis.integrity.lbb import leak_before_break
from .analysis.intensity.curves import intensity_curve
from .analysis.life.scenario import Scenario
from .analysis.sweeps import verdict_map
from .errors import InputError, suggest
from .io.files import MEGABYTE, read_text, refuse_to_replace, write_atomically
from .io.imports import import_materials
from .io.materials import list_materials, load_material, save_material
from .model.checks import quantity
from .model.units import SYSTEMS
from .presentation.present import Presentable, png
from .presentation.view import OUTPUT_UNITS, Display
from .report.materials import describe, draw_law

_EXAMPLE = """\
A scenario file is ordinary Python that defines `scenario`:

  import crackgrowth as cg
  scenario = cg.Scenario(
      body=cg.Cylinder(inner_radius="100 mm", thickness="10 mm"),
      crack=cg.SurfaceCrack(a="1 mm", c="2 mm"),
      material=cg.load_material("bs7910-steel-air", yield_strength="360 MPa",
                                ultimate_strength="510 MPa", toughness="120 MPa*m^0.5"),
      loading=cg.ConstantAmplitude(cg.Pressure("20 MPa"), R=0.1),
  )

Exit status: 0 done, 1 a comparison is out of tolerance, 2 bad input."""


def _load(path: Path) -> dict[str, Any]:
    """Run a scenario file, and return its variables. What it prints goes to standard error."""
    variables: dict[str, Any] = {"__name__": "__scenario__", "__file__": str(path.absolute())}
    source = read_text(path, 10 * MEGABYTE)
    sys.path.insert(0, str(path.absolute().parent))
    try:
        with contextlib.redirect_stdout(sys.stderr):
            exec(compile(source, str(path), "exec"), variables)
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: not valid Python: {error.msg}") from None
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        raise InputError(f"{path}, line {lines[-1] if lines else 1}: {kind}{error}{_hint(error)}") from None
    finally:
        sys.path.pop(0)
    if not isinstance(variables.get("scenario"), Scenario):
        raise InputError(f"{path} must define `scenario = cg.Scenario(...)`. See `crackgrowth --help` for an example.")
    return variables


def _hint(error: Exception) -> str:
    """A suggestion for a misspelt name or argument."""
    crackgrowth = sys.modules["crackgrowth"]
    if isinstance(error, AttributeError) and error.obj is crackgrowth:
        return ". " + suggest(error.name, crackgrowth.__all__)
    if (wrong := re.match(r"(\w+)\S* got an unexpected keyword argument '(\w+)'$", str(error))) and hasattr(
        crackgrowth, wrong[1]
    ):
        return ". " + suggest(wrong[2], inspect.signature(getattr(crackgrowth, wrong[1])).parameters)
    return ""


def _folder(args: argparse.Namespace, suffix: str) -> Path:
    return args.out or Path("results") / (args.file.stem + suffix)


def _deliver(result: Presentable, args: argparse.Namespace, suffix: str = "") -> None:
    print(json.dumps(result.to_dict(), indent=2) if args.json else result.summary(args.units), flush=True)
    if not args.no_save:
        folder = _folder(args, suffix)
        names = ", ".join(path.name for path in result.save(folder, args.units))
        print(f"Saved in {folder}: {names}", file=sys.stderr if args.json else sys.stdout)


def _run(args: argparse.Namespace) -> None:
    _deliver(_load(args.file)["scenario"].run(), args)


def _sif(args: argparse.Namespace) -> None:
    _deliver(intensity_curve(_load(args.file)["scenario"], args.points), args, "-sif")


def _lbb(args: argparse.Namespace) -> None:
    variables = _load(args.file)
    known = ("length_margin", "load_margin", "detection")
    options = {name: variables[name] for name in known if name in variables}
    for name in known - options.keys():
        for near in difflib.get_close_matches(name, variables.keys() - {*known, "Detection"}, 1, 0.85):
            print(f"crackgrowth: {args.file} defines {near}, which is not used. Did you mean {name}?", file=sys.stderr)
    options |= {
        name: getattr(args, name) for name in ("length_margin", "load_margin") if getattr(args, name) is not None
    }
    _deliver(leak_before_break(variables["scenario"], **options), args, "-lbb")
    if args.map:
        args.out = args.out and args.out / "map"
        with contextlib.redirect_stdout(sys.stderr if args.json else sys.stdout):
            _deliver(verdict_map(variables["scenario"], **options), args, "-lbb/map")


def _reading(args: argparse.Namespace) -> dict[str, Any]:
    return {"sheet": args.sheet, "decimal": args.decimal, "encoding": args.encoding}


def _fraction(text: str) -> float:
    try:
        return quantity("--tolerance", text, sign="non-negative")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _compare(args: argparse.Namespace) -> int:
    if args.tolerance is not None and args.tolerance >= 1:
        raise InputError(f"--tolerance {args.tolerance:g} would pass anything. Give a fraction such as 0.05, or 5%.")
    scenario = _load(args.file)["scenario"]
    if args.afgrow_increment:
        scenario = scenario.replace(growth_increment=0.05)
    folder = _folder(args, "-compare").resolve()
    if not args.no_save and args.reference.resolve().parent == folder and (folder / "result.json").exists():
        raise InputError(f"Saving in {folder} would replace the result that holds the reference. Choose another --out.")
    comparison = compare(scenario.run(), args.reference, args.reference_units, **_reading(args))
    _deliver(comparison, args, "-compare")
    if args.tolerance is None or abs(comparison.life_ratio - 1) <= args.tolerance:
        return 0
    print(f"crackgrowth: the lives differ by more than {100 * args.tolerance:g} %", file=sys.stderr)
    return 1


def _materials_import(args: argparse.Namespace) -> None:
    materials = import_materials(args.file, args.units, args.negative_r, args.R, args.ignore, **_reading(args))
    paths = [args.out / (re.sub(r"[\W_]+", "-", m.name.lower()).strip("-")[:80] or "material") for m in materials]
    paths = [path.with_name(path.name + ".toml") for path in paths]
    for path, material in zip(paths, materials, strict=True):
        if paths.count(path) > 1:
            raise InputError(f"{args.file} has several materials named like {material.name!r}. Give each its own name.")
        refuse_to_replace(path, args.overwrite and path.resolve() != args.file.resolve())
    for path, material in zip(paths, materials, strict=True):
        print(f"Saved {save_material(material, path, args.overwrite)}")


def _materials_list(args: argparse.Namespace) -> None:
    names = list_materials()
    for name in names:
        material = load_material(name)
        print(f"{name:<{max(map(len, names))}}  {type(material.law).__name__:<9}  {material.name}")


def _materials_show(args: argparse.Namespace) -> None:

    print(describe(load_material(args.name), Display(args.units)))


def _materials_plot(args: argparse.Namespace) -> None:

    material = load_material(args.name)
    path = args.out or Path(Path(args.name).stem + ".png")
    path = path / (Path(args.name).stem + ".png") if path.is_dir() or not path.suffix else path
    if path.suffix.lower() != ".png":
        raise InputError(f"--out {path} must be a folder or end in .png.")
    refuse_to_replace(path, args.overwrite)
    write_atomically(path, png(lambda ax: draw_law(material, Display(args.units), ax)))
    print(f"Saved {path}")


def _add_units(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--units", choices=OUTPUT_UNITS, default="mm-MPa", help="units of the output (default: mm-MPa)")


def _add_analysis(commands: Any, name: str, action: Any, summary: str) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
    parser.set_defaults(action=action)
    parser.add_argument("file", type=Path, metavar="SCENARIO", help="a Python file that defines `scenario`")
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="folder for the report, plots and CSV (default: under results/)"
    )
    parser.add_argument("--no-save", action="store_true", help="only print")
    parser.add_argument("--json", action="store_true", help="print JSON, in m and MPa, with the inputs and warnings")
    _add_units(parser)
    return parser


def _add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--sheet", help="the sheet of a workbook")
    parser.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark, where it is ambiguous")
    parser.add_argument("--encoding", help="the encoding, if it is not Unicode or Windows-1252")


def _add_import(actions: Any) -> None:
    parser = actions.add_parser("import", help="turn an .lkpx file, a rate table or a database into material files")
    parser.set_defaults(action=_materials_import)
    parser.add_argument("file", type=Path)
    parser.add_argument("--units", choices=SYSTEMS, help="the file's units, unless it states them")
    parser.add_argument("--negative-r", choices=["kmax", "range"], help="what curves at R < 0 list; AFGROW's list Kmax")
    parser.add_argument("--R", type=float, help="the R of a table with a single curve")
    parser.add_argument(
        "--ignore", action="append", default=[], metavar="COLUMN", help="a database column to leave out"
    )
    parser.add_argument("--out", type=Path, default=Path(), metavar="DIR", help="folder for the files (default: here)")
    parser.add_argument("--overwrite", action="store_true", help="replace material files that exist")
    _add_reading(parser)


def _add_materials(commands: Any) -> None:
    parser = commands.add_parser("materials", help="list, show, plot and import materials")
    parser.set_defaults(action=_materials_list)
    actions = parser.add_subparsers(metavar="ACTION")
    actions.add_parser("list", help="list the shipped materials")
    show = actions.add_parser("show", help="print a material's constants and their source")
    plot = actions.add_parser("plot", help="plot da/dN against dK at several R")
    for sub, action in ((show, _materials_show), (plot, _materials_plot)):
        sub.set_defaults(action=action)
        sub.add_argument("name", help="a shipped material, or the path of a .toml file")
        _add_units(sub)
    plot.add_argument("--out", type=Path, metavar="PNG", help="the picture, or its folder (default: NAME.png)")
    plot.add_argument("--overwrite", action="store_true", help="replace the picture if it exists")
    _add_import(actions)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="crackgrowth",
        description="Fatigue crack growth, residual life and leak before break for vessels, pipes and plates.",
        epilog=_EXAMPLE,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"crackgrowth {__version__}")
    parser.set_defaults(action=lambda _: parser.print_help())
    commands = parser.add_subparsers(metavar="COMMAND")
    _add_analysis(commands, "run", _run, "grow the crack, and give its life and why it ended")
    sif = _add_analysis(commands, "sif", _sif, "print and plot K against depth, for cracks of the scenario's shape")
    sif.add_argument("--points", type=int, default=16, help="how many sizes (default: 16)")
    lbb = _add_analysis(commands, "lbb", _lbb, "say whether the crack leaks before it breaks")
    lbb.epilog = "The file may also define `length_margin`, `load_margin` and `detection`."
    lbb.add_argument(
        "--length-margin", type=float, metavar="X", help="required critical over leaking length (default: 1)"
    )
    lbb.add_argument("--load-margin", type=float, metavar="X", help="required factor on the peak load (default: 1)")
    lbb.add_argument("--map", action="store_true", help="also map the verdict over first crack shapes")
    other = _add_analysis(commands, "compare", _compare, "compare the life with AFGROW's output or any a-N table")
    other.add_argument("reference", type=Path, metavar="REFERENCE", help="an .out or .pl2 file, or a labelled table")
    other.add_argument("--reference-units", choices=SYSTEMS, help="the reference's units, unless its labels state them")
    other.add_argument("--tolerance", type=_fraction, help="exit with 1 if the lives differ by more: 0.05, or 5%%")
    other.add_argument(
        "--afgrow-increment", action="store_true", help="refresh K only after 5 %% of growth, as AFGROW does"
    )
    _add_reading(other)
    _add_materials(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console that lacks Δ or √ is no reason to fail
    args = _parser().parse_args(argv)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: print(f"crackgrowth: warning: {message}", file=sys.stderr)
            return args.action(args) or 0
    except BrokenPipeError:
        sys.stdout = io.StringIO()  # whoever was reading has gone
        return 0
    except (InputError, OSError) as error:
        print(f"crackgrowth: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("crackgrowth: interrupted", file=sys.stderr)
        return 130
