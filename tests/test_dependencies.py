"""`python dev.py lowest` proves the lower bounds. These tests keep them in step with the pins."""

import ast
import re
import sys
from importlib.metadata import packages_distributions
from pathlib import Path
from runpy import run_path

from packaging.utils import canonicalize_name
from packaging.version import Version

ROOT = Path(__file__).parents[1]


def versions(pins):
    return {canonicalize_name(n): Version(v) for n, v in (pin.split("==") for pin in pins)}


LOWEST = versions(run_path(str(ROOT / "dev.py"))["lowest_versions"]())


def test_each_dependency_is_pinned_at_or_above_its_lower_bound():
    pinned = versions(re.findall(r"^\S+==\S+", (ROOT / "requirements.txt").read_text(), re.M))
    assert LOWEST.keys() <= pinned.keys()
    assert [name for name, lowest in LOWEST.items() if pinned[name] < lowest] == []


def test_each_library_that_is_imported_has_a_lower_bound():
    imported = set()
    for file in (*ROOT.glob("hospital_heat/**/*.py"), *ROOT.glob("ui/**/*.py")):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    providers = packages_distributions()
    unbounded = [
        name
        for name in imported - sys.stdlib_module_names - {"hospital_heat"}
        if not LOWEST.keys() & set(map(canonicalize_name, providers[name]))
    ]
    assert unbounded == []
