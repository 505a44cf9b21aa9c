"""Data flows one way, in the order of the table in docs/architecture.md."""

import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import core

ROOT = Path(__file__).resolve().parents[1]
TABLE = "".join(
    re.findall(r"(?m)^\| `core.*?\|", (ROOT / "docs/architecture.md").read_text("utf-8"))
)
LAYERS = re.findall(r"`core/(\w+)", TABLE)


def imports_of(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_no_layer_imports_a_later_one_or_the_dashboard():
    folders = {path.parent.name for path in ROOT.glob("core/*/__init__.py")}
    assert folders == set(LAYERS)
    for path in ROOT.glob("core/**/*.py"):
        layer = path.relative_to(ROOT / "core").with_suffix("").parts[0]
        later = LAYERS[LAYERS.index(layer) + 1 :] if layer in LAYERS else []
        barred = ("streamlit", "pages.", *(f"core.{name}." for name in later))
        assert not [name for name in imports_of(path) if name.startswith(barred)], path


def test_no_modules_import_each_other_in_a_circle():
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for folder in ("core", "pages")
        for path in ROOT.glob(f"{folder}/**/*.py")
    }

    def modules_used(path):
        names = (name if name in paths else name.rpartition(".")[0] for name in imports_of(path))
        return {name for name in names if name in paths}

    graph = {name: modules_used(path) for name, path in paths.items()}
    # The version is read from the package itself, late, by those who print it.
    graph = {name: used - {"core"} for name, used in graph.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(paths)


@pytest.mark.parametrize("layer", ["nuisance", "inference"])
def test_the_maths_makes_no_messages(layer):
    for path in ROOT.glob(f"core/{layer}/**/*.py"):
        used = {name.rpartition(".")[2] for name in imports_of(path)}
        assert not used & {"msg", "msg_in", "plural", "joined", "listed"}, path


def test_what_release_0_1_0_offered_can_be_imported_from_where_it_was():
    from core.estimation import Fit, Result, check_estimable, fit_dataset
    from core.estimation.result import Result as FromItsModule
    from core.inference import Estimate, Ratio

    assert (Result, Fit, Estimate) == (FromItsModule, core.Fit, core.Estimate)
    assert all(map(callable, (Ratio, check_estimable, fit_dataset)))
