import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import any_projects, tent_data

from hospital_heat import InputError, load, save, size
from hospital_heat.project.editing import data_of, edit, put
from hospital_heat.project.examples import EXAMPLES
from hospital_heat.project.migrations import FORMAT
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example_text, to_text

FORMAT_1 = Path(__file__).parents[1] / "formats" / "format-1.toml"
COMMENTED = """# The title
format = 1

[climate]
outdoor_c = -24  # from the station

[[modules]]
name = "A"  # first

[[modules]]
name = "B"  # second

[[modules]]
name = "C"  # third
"""


def holds_all_of(data, part):
    if isinstance(part, dict):
        return all(holds_all_of(data[key], value) for key, value in part.items())
    if isinstance(part, list):
        return all(holds_all_of(*pair) for pair in zip(data, part, strict=True))
    return data == part


@pytest.mark.parametrize("given", [{}, {"format": 1}])
def test_an_old_file_keeps_its_hardware_and_its_air(given):
    design = size(parse(given | {"modules": [{"use": "Operating Room"}, {"air_changes_per_h": 3}]}))
    theatre, other = design.project.modules
    assert (theatre.air_changes_per_h, other.air_changes_per_h) == (4, 3)
    assert (theatre.air_movement, theatre.piping, theatre.heaters[0].series) == (
        "still",
        "manifold",
        1,
    )
    assert not any(hose.size.insulation_mm for hose in design.hoses if hose.size.indoors)
    assert all(len(hose.modules) == 1 for hose in design.hoses)


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_a_file_of_each_format_opens_whole(version):
    file = FORMAT_1.with_name(f"format-{version}.toml")
    project, saved = load(file), tomllib.loads(file.read_text("utf-8"))
    assert saved["format"] == version
    assert holds_all_of(data_of(project), saved | {"format": FORMAT})
    design = size(project)
    assert design.converged and all(module.heater_count for module in design.modules)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends_change_nothing(tmp_path, encoding, line_end):
    path = tmp_path / "saved.toml"
    path.write_bytes(FORMAT_1.read_text("utf-8").replace("\n", line_end).encode(encoding))
    assert load(path) == load(FORMAT_1)


def test_a_code_page_is_not_guessed(tmp_path):
    path = tmp_path / "saved.toml"
    path.write_bytes('format = 1\nname = "Шпиталь"\n'.encode("cp1251"))
    with pytest.raises(InputError, match=r"Line 2 .* UTF-8"):
        load(path)


@given(any_projects(), st.text(max_size=30))
def test_what_is_saved_loads_the_same(tmp_path_factory, data, text):
    try:
        project = parse(data | {"notes": text})
    except InputError:
        return
    path = tmp_path_factory.getbasetemp() / "round-trip.toml"
    save(project, path)
    assert load(path) == project


@given(any_projects(), st.sampled_from(list(EXAMPLES)))
def test_any_values_can_be_written_into_any_original(data, name):
    assert tomllib.loads(to_text(data, example_text(name))) == data


@pytest.mark.parametrize("name", ['a.b "c"', "Панель [1]", "tab\tand\\slash"])
def test_a_heater_type_may_have_any_name(name):
    data = tent_data(group={"type": name}) | {"heaters": {name: {}}}
    assert parse(tomllib.loads(to_text(data))) == parse(data)


def test_an_unchanged_project_is_saved_letter_for_letter():
    for text in map(example_text, EXAMPLES):
        assert to_text(data_of(parse(tomllib.loads(text))), text) == text


def test_edits_keep_the_comments():
    changes = [
        (("climate", "outdoor_c"), -30),
        (("modules", 1), None),
        (("loop", "hose_m"), 5),
    ]
    data = edit(tomllib.loads(COMMENTED), changes)
    text = to_text(data, COMMENTED)
    assert tomllib.loads(text) == data
    for kept in ("# The title", "-30  # from the station", '"A"  # first', '"C"  # third'):
        assert kept in text
    assert "second" not in text


def test_the_order_of_heater_types_survives_since_the_first_is_the_default():
    original = "[heaters.a]\n[heaters.b]\n"
    text = to_text({"heaters": {"b": {}, "a": {}}}, original)
    assert list(tomllib.loads(text)["heaters"]) == ["b", "a"]


@given(st.data())
def test_a_damaged_file_loads_or_is_refused_with_a_reason(tmp_path_factory, data):
    content, path = FORMAT_1.read_bytes(), tmp_path_factory.getbasetemp() / "damaged.toml"
    start = data.draw(st.integers(0, len(content)))
    end = start + data.draw(st.integers(0, 40))
    path.write_bytes(content[:start] + data.draw(st.binary(max_size=4)) + content[end:])
    try:
        assert load(path).modules
    except InputError as error:
        assert str(error).startswith(str(path))


def paths_in(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*path, key)
            yield from paths_in(item, (*path, key))


@pytest.mark.parametrize("wrong", [float("nan"), -1e300, [[{}]]])
def test_a_wrong_value_anywhere_is_refused_at_its_place(wrong):
    data = tomllib.loads(FORMAT_1.read_text("utf-8"))
    for path in paths_in(data):
        with pytest.raises(InputError) as caught:
            parse(put(data, path, wrong))
        at = caught.value.problems[0].path
        # A list of numbers is one field, so a fault within it is reported at the list.
        within_a_list = at == path[: len(at)] and all(isinstance(k, int) for k in path[len(at) :])
        assert at[: len(path)] == path or within_a_list
        assert str(caught.value)
