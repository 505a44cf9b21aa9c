"""Data flows one way, in the order of the table in docs/architecture.md."""

import ast
import re
from importlib.util import resolve_name
from pathlib import Path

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
    assert folders == set(LAYERS) - {"api"}
    for path in ROOT.glob("core/**/*.py"):
        layer = path.relative_to(ROOT / "core").with_suffix("").parts[0]
        later = LAYERS[LAYERS.index(layer) + 1 :] if layer in LAYERS else []
        barred = ("streamlit", "pages.", *(f"core.{name}." for name in later))
        assert not [name for name in imports_of(path) if name.startswith(barred)], path
