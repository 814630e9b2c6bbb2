import re
import runpy
import tomllib
from pathlib import Path

from hospital_heat import size
from hospital_heat.project.model import parse

SCRIPT = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "file_reference.py"))


def test_the_page_is_current():
    current = SCRIPT["PAGE"].read_text("utf-8") == SCRIPT["page"]()
    assert current, "run: python scripts/file_reference.py"


def test_its_smallest_file_is_enough_for_a_design():
    text = re.search(r"```toml(.*?)```", SCRIPT["page"](), re.DOTALL)[1]
    design = size(parse(tomllib.loads(text)))
    assert design.holds and "left-out" not in [finding.code for finding in design.findings]


def default_of(key):
    return re.search(rf"^\| `{key}` .*\| (.*) \|$", SCRIPT["page"](), re.MULTILINE)[1]


def test_a_default_that_follows_another_key_is_given_only_where_it_applies():
    assert default_of("output_w") == (
        "by `kind`: `500` (*assumed*) for rated; `15000` (*assumed*) for air; "
        "`8000` (*assumed*) for stove"
    )
    assert default_of("rated_excess_k") == (
        "`50` (*assumed*) where `electric` is false; otherwise none"
    )
