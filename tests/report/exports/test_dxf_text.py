from pathlib import Path

import ezdxf
import pytest

from hospital_heat.cli import main
from hospital_heat.report.exports.dxf_text import add_line_of_text


@pytest.mark.parametrize("line", ["p 50%%d", "%%%u", "a^Ib", r"{\Pa\U+0041}", "plain {50 %}"])
def test_a_line_shows_as_typed(line):
    space = ezdxf.new().modelspace()
    add_line_of_text(space, line, 8, "0", (0, 0))
    assert [entity.plain_text() for entity in space] == [line]


def test_a_panels_name_shows_as_typed(tmp_path):
    case, drawing = Path(__file__).parents[2] / "cases/names/dxf-percent.toml", tmp_path / "p.dxf"
    assert main(["export", str(case), "-o", str(drawing)]) < 2
    texts = ezdxf.readfile(drawing).modelspace().query("TEXT MTEXT")
    assert texts[0].plain_text().startswith("p 50%%d: ")
