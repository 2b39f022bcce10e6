"""The manual's examples, the scenario files and the notebooks all run."""

import re
import runpy
from pathlib import Path

import pytest

import crackgrowth as cg
from crackgrowth.cli import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.filterwarnings("error::crackgrowth.UnitWarning")
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_examples(page):
    if page.name == "finite-elements.md":
        pytest.importorskip("pypardiso", reason="the fe extra is not installed")
    variables = {}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), variables)
    assert len(variables) > 2


def test_the_sample_material_file():
    Path("sample.toml").write_text(blocks(ROOT / "docs/materials.md", "toml")[0], encoding="utf-8")
    assert cg.load_material("sample.toml").law == cg.load_material("7075-t651-plate-lt").law


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("path", sorted(ROOT.glob("scenarios/*.py")), ids=lambda path: path.stem)
def test_scenarios(path):
    assert main(["run", str(path)]) == main(["sif", str(path), "--no-save"]) == 0
    assert 0 < cg.load_result(f"results/{path.stem}")["cycles"] < 1e8
    runpy.run_path(str(path), run_name="__main__")


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
def test_notebooks(path, monkeypatch):
    nbclient = pytest.importorskip("nbclient", reason="the dev extra is not installed")
    import nbformat

    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbclient.execute(nbformat.read(path, 4), timeout=300)
    assert any("image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", []))
