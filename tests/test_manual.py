import json
import re
from collections import defaultdict
from pathlib import Path

import pytest

import hospital_heat
from hospital_heat import load, propose, risk, size
from hospital_heat.cli import build_parser, main
from hospital_heat.project.fields import specs
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.storage import example_text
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


def rows_under(heading):
    """The first cell of each row of a table, and the names in the second."""
    text = SCRIPTING.partition(heading)[2].partition("\n#")[0]
    rows = re.findall(r"^\| (.*?) \| (.*`.*) \|$", text, re.MULTILINE)
    return {first: set(re.findall(r"`(\w+)`", names)) for first, names in rows}


def keys_in(data, path="", found=None):
    """By the way to each table, as the manual writes it."""
    found = defaultdict(set) if found is None else found
    if isinstance(data, list):
        for item in data:
            keys_in(item, f"{path}[]", found)
    elif isinstance(data, dict):
        found[path or "The top level"] |= set(data)
        for key, value in data.items():
            keys_in(value, f"{path}.{key}".lstrip("."), found)
    return found


@pytest.fixture(scope="module")
def ward(tmp_path_factory):
    """With a stock, and with nothing for proposals to search but the count."""
    text = example_text("ward").replace('kind = "film"', 'kind = "film"\nstock = 20')
    ticks = "".join(f"{key} = false\n" for key in specs(Freedoms))
    path = tmp_path_factory.mktemp("manual") / "ward.toml"
    path.write_text(f"{text}\n[proposals]\n{ticks}", "utf-8")
    return path


COMMANDS = {
    "size": "WARD",
    "risk": "WARD",
    "propose": "WARD",
    "operate": "WARD --outdoor-c 0",
    "simulate --scenario cold-start": "WARD",
    "simulate --scenario outage": "WARD",
    "season": "WARD",
    "climate": "Kramatorsk",
    "channel": "--area-mm2 30 --perimeter-mm 22",
    "coolant": "--fluid water --temperature-c 50 --speed-m-s 1 --diameter-mm 10",
}


@pytest.mark.parametrize("command", re.findall(r"^### (.*)", SCRIPTING, re.MULTILINE))
def test_the_json_has_just_the_keys_that_the_manual_promises(command, ward, capsys):
    words = f"{command} {COMMANDS[command]} --json".split()
    assert main([str(ward) if word == "WARD" else word for word in words]) == 0
    given = keys_in(json.loads(capsys.readouterr().out))
    for path in [path for path in given if path.endswith("findings[]")]:
        assert given.pop(path) == {"code", "level", "message", "field"}
    assert given == {
        path.strip("`"): keys
        for paths, keys in rows_under(f"### {command}\n").items()
        for path in paths.split(", ")
    }


def test_the_manual_lists_every_command_and_no_flag_that_is_not_there():
    (commands,) = (action.choices for action in build_parser()._actions if action.choices)
    usages = dict(re.findall(r"^\| `([a-z]+) (.*?)` \|", SCRIPTING.partition("## JSON")[0], re.M))
    assert set(usages) == set(commands)
    for name, usage in usages.items():
        flags = {flag for action in commands[name]._actions for flag in action.option_strings}
        assert set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", usage)) <= flags


def test_python_has_the_names_that_the_manual_promises(ward):
    names = re.findall(
        r"^\| `(\w+)", SCRIPTING.partition("| Name |")[2].partition("| Of |")[0], re.M
    )
    assert sorted(names) == sorted(hospital_heat.__all__)
    design, proposals = size(load(ward)), propose(load(ward))
    chance = risk(design)
    holders = {
        "`Design`": design,
        "A module": design.modules[0],
        "A group of heaters": design.modules[0].heaters[0],
        "The loop": design.loop,
        "A finding": design.findings[0],
        "The chance": chance,
        "A module's chance": chance.modules[0],
        "A driver": chance.drivers[0],
        "The proposals": proposals,
        "An option": proposals.options[0],
    }
    promised = rows_under("Public attributes")
    assert set(promised) == set(holders)
    for row, attributes in promised.items():
        assert attributes <= set(dir(holders[row])), row


def text_of(folder):
    return "".join(path.read_text("utf-8") for path in (ROOT / folder).rglob("*.py"))


def test_every_finding_is_in_the_manual_and_in_a_test():
    codes = set(re.findall(r'Finding\(\s*"([a-z0-9-]+)"', text_of("hospital_heat")))
    rows = re.findall(r"^\| (`.*?) \|", (ROOT / "docs" / "findings.md").read_text("utf-8"), re.M)
    assert codes == set(re.findall(r"`([a-z0-9-]+)`", " ".join(rows)))
    tests = text_of("tests")
    assert [code for code in codes if f'"{code}"' not in tests] == []
