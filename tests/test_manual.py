import re
from functools import reduce
from pathlib import Path

import pytest

from hospital_heat import size
from hospital_heat.project.storage import example
from hospital_heat.report.exports.design_json import as_json
from hospital_heat.ui.help.guide import anchor_of

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCRIPTING = (ROOT / "docs" / "scripting.md").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.is_file(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in map(anchor_of, headings)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def named_in(text, row):
    cell = re.search(rf"^\| {re.escape(row)}[^|]*\|(.*)", text, re.MULTILINE)[1]
    return set(re.findall(r"`(\w+)", cell))


def test_the_json_has_just_the_keys_that_the_manual_promises():
    data = as_json(size(example("ward")))
    for row, path in {
        "The top level": (),
        "`modules[]`": ("modules", 0),
        "`heaters[]`": ("modules", 0, "heaters", 0),
        "`channel`": ("modules", 0, "heaters", 0, "channel"),
        "`positions[]`": ("modules", 0, "heaters", 0, "positions", 0),
        "`branch`": ("modules", 0, "branch"),
        "`loop`": ("loop",),
        "`source`": ("loop", "source"),
        "`findings[]`": ("findings", 0),
    }.items():
        assert named_in(SCRIPTING, row) == set(reduce(lambda table, key: table[key], path, data))


def test_a_design_has_the_attributes_that_the_manual_promises():
    design, table = size(example("ward")), SCRIPTING.partition("Public attributes")[2]
    for row, holder in {
        "`Design`": design,
        "A module": design.modules[0],
        "A group": design.modules[0].heaters[0],
        "The loop": design.loop,
        "A finding": design.findings[0],
    }.items():
        assert named_in(table, row) <= set(dir(holder))


def text_of(folder):
    return "".join(path.read_text("utf-8") for path in (ROOT / folder).rglob("*.py"))


def test_every_finding_is_in_the_manual_and_in_a_test():
    codes = set(re.findall(r'Finding\(\s*"([a-z0-9-]+)"', text_of("hospital_heat")))
    rows = re.findall(r"^\| (`.*?) \|", (ROOT / "docs" / "findings.md").read_text("utf-8"), re.M)
    assert codes == set(re.findall(r"`([a-z0-9-]+)`", " ".join(rows)))
    tests = text_of("tests")
    assert [code for code in codes if f'"{code}"' not in tests] == []
