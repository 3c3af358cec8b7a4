"""Folders are floors, and each imports only from those before it."""

import ast
import importlib

from support import ROOT

PACKAGE = ROOT / "engine" / "seedlab"
ENGINE = "errors version background settings runtime kernels graph readers diffusion sampling learning"
ENGINE = [
    *ENGINE.split(),
    "strategies",
    "campaigns",
    "experiments",
    "plans",
    "saved",
    "reports",
    "inputs",
    "api",
    "cli",
]
ENGINE += ["__init__", "__main__"]
DASHBOARD = [
    "wording",
    "storage",
    "jobs",
    "state",
    "widgets",
    "session",
    "charts",
    "network",
    "lessons",
    "views",
    "__init__",
]


def imports(path):
    """Each imported name in full, as a list of its parts."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def floors_and_imports(folder):
    for path in folder.rglob("*.py"):
        yield from ((path.relative_to(folder).parts[0].removesuffix(".py"), parts, path) for parts in imports(path))


def test_the_engine():
    for own, parts, path in floors_and_imports(PACKAGE):
        assert parts[0] not in ("streamlit", "plotly", "pyvis", "ui"), path
        assert parts[0] != "seedlab" or ENGINE.index(parts[1]) <= ENGINE.index(own), (path, parts)
        blind = own in ("strategies", "sampling") or path.stem == "residual"
        assert not (blind and {"Realization", "realization"} & set(parts)), path


def test_the_dashboard():
    for own, parts, path in floors_and_imports(ROOT / "ui"):
        assert parts[0] != "ui" or DASHBOARD.index(parts[1]) <= DASHBOARD.index(own), (path, parts)
        assert parts[0] != "streamlit" or own not in ("wording", "storage", "jobs", "state"), path


def test_the_dashboard_takes_only_what_a_floor_offers():
    for path in (ROOT / "app.py", *(ROOT / "pages").glob("*.py"), *(ROOT / "ui").rglob("*.py")):
        for parts in imports(path):
            if parts[0] == "seedlab" and parts[1:2] not in ([], ["errors"], ["version"]):
                assert len(parts) <= 3, (path, parts)
                assert parts[-1] in importlib.import_module(".".join(parts[:-1])).__all__, (path, parts)
