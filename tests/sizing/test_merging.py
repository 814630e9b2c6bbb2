"""Which findings are said once, and how their subjects are listed."""

from hospital_heat import units as u
from hospital_heat.language import Message
from hospital_heat.sizing.finding import Finding, HeaterCount, names
from hospital_heat.sizing.merging import merged


def said(*findings):
    return [each.message.replace("\u00a0", " ") for each in merged(findings)]


def short(path, subject, have, need):
    text = Message("You have {have} and need {need}.", have=have, need=need)
    return Finding("short", "warning", text, path, (subject,))


def test_the_stock_of_two_heater_types_is_never_one_range():
    panels = short(("heaters", "panel", "stock"), "panel", 80, 212)
    blowers = short(("heaters", "blower", "stock"), "blower", 3, 10)
    assert said(panels, blowers) == [panels.message, blowers.message]


def test_rooms_share_a_warning_only_where_their_counts_are_the_same():
    rooms = [short(("modules", at, "count"), "ABC"[at], 2, n) for at, n in enumerate((9, 5, 9))]
    assert said(*rooms) == ["A, C: You have 2 and need 9.", "B: You have 2 and need 5."]


def test_a_range_of_counts_in_a_note_keeps_its_noun():
    def note(at, count):
        text = Message("It needs {count}.", count=HeaterCount(count))
        return Finding("needs", "note", text, ("modules", at, "count"), ("AB"[at],))

    assert said(note(0, 54), note(1, 34)) == ["A, B: It needs 34 to 54 heaters."]
    assert said(note(0, 1)) == ["A: It needs 1 heater."]


def test_one_measured_figure_may_be_a_range():
    def cold(at, air):
        text = Message("It reaches {air}.", air=u.CELSIUS(air))
        return Finding("cold", "error", text, ("modules", at, "indoor_c"), ("AB"[at],))

    assert said(cold(0, 12), cold(1, 9)) == ["A, B: It reaches 9 to 12 °C."]


def test_a_list_names_everything():
    assert str(names(tuple("ABCDEFGHIJ"))) == "A, B, C, D, E, F, G, H, I, J"
    assert str(names((1, 2, 1, 2, 4, 5, 6, 7, 9))) == "1, 2, 1, 2, 4 to 7, 9"
