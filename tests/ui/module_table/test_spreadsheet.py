from pathlib import Path

import pytest

from hospital_heat.language import Locale, speaking
from hospital_heat.problems import InputError
from hospital_heat.project.catalogue import SHELTERS
from hospital_heat.project.editing import data_of
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.ui.forms.new_modules import like_the_others
from hospital_heat.ui.module_table.spreadsheet import BulkEdit, from_clipboard, to_clipboard

FILES = Path(__file__).parents[2] / "cases" / "files"
TENT = {"name": "A", "use": "ward", "length_m": 7, "width_m": 5, "heaters": [{"guard": True}]}
CLEAN = "Name\tUse\tLength\tBeds\nA\tWard\t7.5\t4\nB\tOperating room\t6\t1\n"


def pasted(text, modules=(TENT,), top=0, left=0):
    filling = BulkEdit(list(modules))
    filling.paste(from_clipboard(text), top, left)
    return filling


def summary(filling):
    modules = parse({"format": 2, "modules": filling.modules}).modules
    return [(m.name, m.use, m.length_m, m.beds) for m in modules]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "\ufeff" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\t", ";").replace(".", ","),
        CLEAN.replace("\t", ","),
        CLEAN.replace("\t", " \t\xa0").replace("\n", "\t\t\n\t\t\n"),
        "Our hospital\n\n" + CLEAN,
        'BEDS\t"Length\n(cm)"\tmodule\tuse\n1\t600\tB\tOPERATING-ROOM\n4\t750\tA\tward',
        "name\tuse\tlength_m\tbeds\nA\tward\t7500 mm\t4.0\nB\toperating_room\t6 m\t1",
        "A\tward\t7,5\t5\t37.5\t4\nB\toperating room\t6\t5\t30\t1",
        "Name\tUse\tFloor area, m²\tBeds\nA\tWard\t37.5\t4\nB\tOperating room\t30\t1",
    ],
)
def test_a_table_reads_the_same_however_it_was_kept(text):
    assert summary(pasted(text)) == [("A", "ward", 7.5, 4), ("B", "operating-room", 6, 1)]


def test_headings_and_labels_may_be_in_the_readers_language():
    with speaking(Locale("fr")):
        filling = pasted("NOM\tLongueur (pi)\tUsage\nA\t25\tpharmacie")
    assert summary(filling) == [("A", "pharmacy", 7.62, 0)]


@pytest.mark.parametrize("window", ["en", "uk", "fr"])
@pytest.mark.parametrize(
    "text",
    [
        "Назва\tПризначення\tДовжина, м\tЛіжка\nB\tАптека\t8,5\t6",
        "Наименование\tНазначение\tДлина (м)\tКол-во коек\nB\tаптека\t8,5\t6",
        "Nom;Usage;Longueur en m;Lits\nB;Pharmacie;8,5;6",
        "name\tuse\tlength_m\tbeds\nB\tpharmacy\t8.5\t6",
        "Name\tUse\tLength cm\tBeds\nB\tPharmacy\t850\t6",
    ],
)
def test_headings_and_their_units_hold_in_any_window(text, window):
    with speaking(Locale(window, "us")):
        filling = pasted(text)
    assert summary(filling) == [("A", "ward", 7, 0), ("B", "pharmacy", 8.5, 6)]


@pytest.mark.parametrize(
    ("name", "units", "sizes"),
    [
        ("paste-keys-us.tsv", "us", [("Ward", 8, 6)]),
        ("paste-ukrainian-headings.tsv", "si", [("Палата", 8.5, 6)]),
        ("paste-total.tsv", "si", [("Ward", 8, 6), ("Ward 2", 8, 6)]),
    ],
)
def test_cases(name, units, sizes):
    with speaking(Locale("en", units)):
        first, *new = pasted((FILES / name).read_text("utf-8")).modules
    assert first == TENT and [(m["name"], m["length_m"], m["width_m"]) for m in new] == sizes


def test_a_key_may_name_any_unit():
    (module,) = pasted("name\tlength_ft\tindoor_f\nA\t25\t68").modules
    assert (module["length_m"], module["indoor_c"]) == (7.62, 20)


@pytest.mark.parametrize(
    "below",
    ["Total\t\t\t5", "Всього ліжок:\t\t\t5", "\t\t\t5", "\nItem\tMaker\tkW\nBoiler\tX\t30"],
)
def test_totals_and_a_second_table_are_left_out_and_said(below):
    filling = pasted(CLEAN + below)
    assert [module["name"] for module in filling.modules] == ["A", "B"]
    assert ["left out" in str(remark) for remark in filling.remarks] == [True]


def test_a_module_may_be_called_total():
    assert pasted("Name\tBeds\nTotal\t3", [TENT | {"name": "Total"}]).modules[0]["beds"] == 3


def test_unknown_headings_overwrite_nothing():
    with pytest.raises(InputError, match='not known: "Zelt", "Länge"'):
        pasted("Zelt\tLänge\tBreite\nB\t8\t6")


def test_what_has_no_column_is_named():
    filling = pasted("Name\tColour\tBeds\nA\tgreen\t3")
    assert filling.modules[0]["beds"] == 3 and '"Colour"' in str(filling.remarks[0])


def test_a_calculated_cell_that_is_pasted_over_is_named_unless_it_is_only_stale():
    assert not pasted("A\tward\t8\t5\t35").remarks
    assert 'A, Floor area, "4"' in str(pasted("A\tward\t8\t5\t4").remarks[0])
    assert "not pasted: Heaters" in str(pasted("Name\tHeaters\nA\t12").remarks[0])


def test_a_bad_cell_is_kept_and_its_neighbours_are_taken():
    (module,) = pasted("A\tWrad\t1,500\t6").modules
    assert (module["use"], module["length_m"], module["width_m"]) == ("Wrad", "1,500", 6)


def test_a_size_for_a_module_without_one_is_named():
    custom = {"name": "Hall", "shape": "custom"}
    filling = pasted("8\t6", [custom], left=2)
    assert filling.modules == [custom] and 'Hall, Length, "8"' in str(filling.remarks[0])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a\tward\n" * 501, "at most 500"),
        ("x" * 1_000_001, "characters"),
        ("Name\tBeds\tbeds\nA\t1\t2", "Two columns"),
    ],
    ids=["rows", "size", "twins"],
)
def test_too_much_or_twice_the_same_is_refused_whole(text, words):
    with pytest.raises(InputError, match=words):
        pasted(text)


@pytest.mark.parametrize("name", ["=1+1", "+A", "-A", "@A", "'=A", '=A\t"b"\nc', "'t Hof"])
def test_a_name_never_leaves_as_a_formula_and_comes_back_whole(name):
    text = to_clipboard([[name, "-5"]])
    assert text.lstrip('"')[0] == "'" and from_clipboard(text) == [[name, "-5"]]


def test_a_new_tent_follows_the_commonest_tent_but_a_named_one_comes_as_shipped():
    modules = data_of(example("hospital"))["modules"]
    ward = next(module for module in reversed(modules) if module["use"] == "ward")
    shelters = {shelter.label: shelter for shelter in SHELTERS}
    tent = like_the_others(modules, shelters["Frame tent, 72 m²"])
    assert all(tent[key] == ward[key] for key in ("use", "envelope", "floor"))
    assert tent["beds"] == int(ward["beds"] * 72 / (ward["length_m"] * ward["width_m"]))
    assert "people" not in tent and "x_m" not in tent
    assert like_the_others(modules, shelters["SG 30 tent"])["envelope"] == "single-skin"
