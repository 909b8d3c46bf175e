"""The layers of the source, read from its imports."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from importlib.util import resolve_name
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parents[1]
# Each may import only from those before it.
LAYERS = [
    *("errors", "paths", "cache", "text", "lm", "mt", "morphology", "segment", "dialects", "elissa", "translation"),
    *("english", "selector", "syntax", "lexicon", "evaluation", "formats", "store", "postedit", "engine", "training"),
]
QT = {"PySide6", "shiboken6", "pyqtgraph"}


@pytest.fixture(scope="module")
def modules():
    """Each source file's path, syntax tree, and the full names of all that it imports, late imports included."""
    found = []
    for folder, package in [("dialmt_core", "dialmt_core"), ("app", "dialmt_app")]:
        for file in sorted((ROOT / folder).rglob("*.py")):
            parent = ".".join([package, *file.relative_to(ROOT / folder).parts[:-1]])
            nodes = list(ast.walk(ast.parse(file.read_bytes())))
            found.append((file.relative_to(ROOT), nodes, [name for node in nodes for name in imported(node, parent)]))
    return found


def imported(node, package):
    if isinstance(node, ast.ImportFrom):
        module = resolve_name("." * node.level + (node.module or ""), package)
        return [f"{module}.{alias.name}".split(".") for alias in node.names]
    return [alias.name.split(".") for alias in node.names] if isinstance(node, ast.Import) else []


def test_a_layer_imports_only_from_those_before_it(modules):
    wrong = []
    for file, _, imports in modules:
        if file.parts[0] == "dialmt_core" and (layer := file.parts[1].removesuffix(".py")) != "__init__":
            assert layer in LAYERS, f"give {layer} its place in LAYERS"
            allowed = [*LAYERS[: LAYERS.index(layer) + 1], "__version__"]
            ours = [name for name in imports if name[0] in ("dialmt_core", "dialmt_app")]
            wrong += [(str(file), ".".join(name)) for name in ours if name[0] == "dialmt_app" or name[1] not in allowed]
    assert wrong == []


def test_only_the_window_uses_qt(modules):
    users = {file.parts[:2] for file, _, imports in modules if any(name[0] in QT for name in imports)}
    assert users <= {("app", "window")}


def test_the_core_prints_nothing(modules):
    printing = [
        f"{file}:{node.lineno}"
        for file, nodes, _ in modules
        for node in nodes
        if file.parts[0] == "dialmt_core" and isinstance(node, ast.Name) and node.id == "print"
    ]
    assert printing == []


def test_every_package_that_the_source_imports_is_a_dependency(modules):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [each for extra, listed in project["optional-dependencies"].items() if extra != "test" for each in listed]
    declared = {canonicalize_name(Requirement(each).name) for each in [*project["dependencies"], *extras]}
    providers = packages_distributions()
    used = {name[0] for _, _, imports in modules for name in imports}
    undeclared = {
        package
        for package in used - sys.stdlib_module_names - {"dialmt_core", "dialmt_app", "shiboken6"}
        if not declared & {canonicalize_name(name) for name in providers.get(package, [package])}
    }
    assert undeclared == set()
