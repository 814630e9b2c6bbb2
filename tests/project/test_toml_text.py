import pytest

from hospital_heat import InputError, load
from hospital_heat.project import personal
from hospital_heat.project.model import MOST_PROBLEMS
from hospital_heat.project.storage import example, example_text, tables_in
from hospital_heat.project.toml_text import MOST_TABLES, MOST_VALUES


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\u3000", " \u200b"])
def test_stray_spaces_change_nothing(tmp_path, space):
    text = example_text("ward").replace(" = ", f"{space}={space}").replace("\n", f"{space}\n")
    (path := tmp_path / "pasted.toml").write_text(text.replace("-20.8", "\u221220.8"), "utf-8")
    assert load(path) == example("ward")


def test_a_name_keeps_its_own_spaces_and_a_number_gains_none(tmp_path):
    path = tmp_path / "pasted.toml"
    path.write_text("# it's\nname\u00a0= 'A\u00a0\u22121'\n[[modules]]", "utf-8")
    assert load(path).name == "A\u00a0\u22121"
    path.write_text("[[modules]]\ngains_w = 1\u00a0500", "utf-8")
    with pytest.raises(InputError, match="Line 2 is not valid"):
        load(path)


def test_the_personal_catalogue_is_read_alike():
    personal.store("heaters", "mine", {"length_m": 2})
    file = personal._file()
    file.write_text(file.read_text("utf-8").replace(" ", "\u00a0"), "utf-16")
    assert personal.entries("heaters")[0].values == {"length_m": 2}


TOO_MUCH = {
    "dotted key": ("a." * 30_000 + "a = 1", "nested more than"),
    "quoted header": ("[" + '"a".' * 1000 + "a]", "nested more than"),
    "brackets": ("name = " + "[{a=" * 1000, "nested more than"),
    "tables": ("a = [" + "{}," * MOST_TABLES + "]", "250000 tables"),
    "values": ("a = [" + "1," * MOST_VALUES + "]", "800000 lines and values"),
    "number": ("format = 0x" + "f" * 9000, "more than 1000 characters"),
    "string": ("name = '" + "a" * 100_000 + "'", "more than 100000 characters"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_what_would_choke_the_parser_is_refused_first(case):
    text, words = TOO_MUCH[case]
    with pytest.raises(InputError, match=words):
        tables_in(text)


def test_marks_within_strings_and_comments_do_not_count():
    marks = ".[{" * 50
    text = f'# {marks}\na = "\\"{marks}"\nb = """\n""{marks}"""\nc = [{"1.5, " * 50}]'
    assert tables_in(text) == {"a": '"' + marks, "b": '""' + marks, "c": [1.5] * 50}


def test_a_flood_of_faults_is_cut_short(tmp_path):
    (path := tmp_path / "other.toml").write_text("".join(f"k{n} = 1\n" for n in range(3000)))
    with pytest.raises(InputError) as caught:
        load(path)
    assert len(caught.value.problems) == MOST_PROBLEMS
    path.write_text("[[modules]]\nheaters = [" + "1," * 60_000 + "]")
    with pytest.raises(InputError, match="not a project file: it has 6000"):
        load(path)
