import pytest
from pytest import approx

from hospital_heat.problems import InputError
from hospital_heat.readers.ambiguity import Ambiguity
from hospital_heat.readers.points import PointOptions, parse_points


@pytest.mark.parametrize(
    "text",
    [
        "Ra,Nu\n1e4,2.5\n1e5,4\n",
        "Slit, 50 mm\nRun;nu;Gr·Pr\n1;2,5;10 000\n2;4;1,0E+05\n",
        'Rayleigh,Nusselt\n"10,000",2.5\n"100,000",4\n',
        "lg Ra\tln Nu\n4\t0.9162907\n5\t1.3862944\n",
    ],
)
def test_forms(text):
    points = parse_points(text.encode())
    assert [*points.rayleigh, *points.nusselt] == approx([1e4, 1e5, 2.5, 4])


def test_unnamed_columns_are_a_question():
    with pytest.raises(Ambiguity) as question:
        parse_points(b"2.5,1e4\n4,1e5\n")
    assert question.value.option == "rayleigh_column"
    points = parse_points(b"2.5,1e4\n4,1e5\n", PointOptions(rayleigh_column="#2"))
    assert points.nusselt.tolist() == [2.5, 4]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Ra,Nu\n1e4,2\n1e5,0\n", 'Line 3 gives 0 for "Nu"'),
        ("lg Ra,Nu\n1e4,2\n1e5,3\n", "Line 2"),
        ("Ra·10⁻⁵,Nu\n1.6,4.8\n3.2,5.7\n", "scaled"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        parse_points(text.encode())


def test_a_column_of_another_name_is_not_taken_for_nu_unasked():
    content = b"Run,Ra\n1,1e4\n2,1e5\n"
    with pytest.raises(Ambiguity, match="holds Nu"):
        parse_points(content)
    assert parse_points(content, PointOptions(nusselt_column="Run")).nusselt.tolist() == [1, 2]


@pytest.mark.parametrize(
    "below",
    [
        "Total,1110000,15",
        "Mean,370000,5",
        "Разом:,1110000,15",
        ",1110000,15",
        "\nFit,C,n\nall,0.2,0.25",
        "Run,Gr,Pr\na,14000,0.7",
    ],
)
def test_totals_and_a_second_table_are_left_out_and_said(below):
    points = parse_points(f"Run,Ra,Nu\na,1e4,2\nb,1e5,4\nc,1e6,9\n{below}".encode())
    assert points.nusselt.tolist() == [2, 4, 9]
    assert ["left out" in str(note) for note in points.notes] == [True]


def test_full_width_digits():
    assert parse_points("Ra,Nu\n1e4,２．５\n1e5,4\n".encode()).nusselt.tolist() == [2.5, 4]
