"""A comment stays with its table.

Each table of a generated file has a number, and so has each of its comments. The numbers are
followed through the edits by the test's own books, and looked for in the saved text.
"""

import copy
import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hospital_heat.project.editing import put
from hospital_heat.project.examples import EXAMPLES
from hospital_heat.project.migrations import migrated
from hospital_heat.project.storage import example_text, to_text

EDITS = ("remove", "add", "duplicate", "move", "rename", "change")


def table_text(header, number, *lines):
    body = "".join(f"# over {number}\n{line}  # on {number}\n" for line in lines)
    return f"\n# above {number}\n{header}  # beside {number}\n{body}# below {number}\n"


def written(twins):
    """The text, and the number of each table. Twins differ in nothing but their comments."""
    text, numbers = "# heading\n\nformat = 2\n", {("heaters",): [], ("modules",): []}
    for number in (1, 2, 3):
        size = 1 if twins else number
        text += table_text(f"[heaters.h{number}]", number, f"a = {size}", f"b = {size}")
        numbers["heaters",].append(number)
    for number in (10, 20, 30):
        size = 1 if twins else number
        name = [] if twins else [f'name = "m{number}"']
        text += table_text("[[modules]]", number, *name, f"a = {size}", f"b = {size}")
        for inner in (number + 1, number + 2):
            size = 1 if twins else inner
            text += table_text("[[modules.heaters]]", inner, f"a = {size}", f"b = {size}")
        numbers["modules",].append((number, [number + 1, number + 2]))
    return text + "\n# the end\n", numbers["heaters",], numbers["modules",]


def edited(draw, entries, fresh, kinds):
    """One edit of a list of (name, table, number). A table that is new has the number None."""
    kind, at = draw(st.sampled_from(kinds)), draw(st.integers(0, len(entries) - 1))
    entries, (name, table, number) = list(entries), entries[at]
    to = draw(st.integers(0, len(entries) - 1))
    if kind == "remove" and len(entries) > 1:
        del entries[at]
    elif kind == "add":
        entries.insert(to, (f"n{fresh}", {"a": -fresh, "b": -fresh}, None))
    elif kind == "duplicate":
        entries.insert(at + 1, (f"n{fresh}", dict(table), None))
    elif kind == "move":
        entries.insert(to, entries.pop(at))
    elif kind == "rename":
        entries[at] = (f"n{fresh}", table, number)
    elif kind == "change":
        entries[at] = (name, table | {"a": -fresh}, number)
    return entries


def step(draw, data, types, modules, fresh, kinds):
    """The tables and the books after one edit of the heater types, the modules or their groups."""
    where = draw(st.sampled_from(["types", "modules", "groups"]))
    if where == "types":
        entries = [
            (*item, number) for item, number in zip(data["heaters"].items(), types, strict=True)
        ]
        entries = edited(draw, entries, fresh, kinds)
        tables = {name: table for name, table, _ in entries}
        return put(data, ("heaters",), tables), [number for *_, number in entries], modules
    if where == "modules":
        entries = [(m.get("name"), m, own) for m, own in zip(data["modules"], modules, strict=True)]
        entries = edited(draw, entries, fresh, kinds)
        tables = [m if m.get("name") == name else m | {"name": name} for name, m, _ in entries]
        books = [own or (None, [None] * len(m.get("heaters", ()))) for _, m, own in entries]
        return put(data, ("modules",), tables), types, books
    at = draw(st.integers(0, len(modules) - 1))
    if not modules[at][1]:
        return data, types, modules
    entries = [
        (None, *pair) for pair in zip(data["modules"][at]["heaters"], modules[at][1], strict=True)
    ]
    entries = edited(draw, entries, fresh, kinds)
    books = put(modules, (at,), (modules[at][0], [number for *_, number in entries]))
    return put(data, ("modules", at, "heaters"), [table for _, table, _ in entries]), types, books


def check(text, data, types, modules):
    saved = tomllib.loads(text)
    assert saved == data and list(saved["heaters"]) == list(data["heaters"])
    assert text.startswith("# heading\n\nformat = 2\n\n") and text.endswith("\n\n# the end\n")
    paragraphs = text.split("\n\n")[2:-1]
    numbers = [*types, *(each for own, groups in modules for each in (own, *groups))]
    assert len(paragraphs) == len(numbers)
    for paragraph, number in zip(paragraphs, numbers, strict=True):
        comments = set(re.findall(r"# (\w+) (\d+)", paragraph))
        places = ("above", "beside", "over", "on", "below") if number else ()
        assert comments == {(place, str(number)) for place in places}, paragraph


@given(st.data(), st.booleans(), st.integers(1, 12))
def test_comments_follow_their_tables_through_any_edits(source, twins, count):
    original, types, modules = written(twins)
    states = [tomllib.loads(original)]
    for fresh in range(1, count + 1):
        data, types, modules = step(source.draw, states[-1], types, modules, fresh, EDITS)
        states.append(data)
    check(to_text(states[-1], original, states[:-1]), states[-1], types, modules)


@given(st.data(), st.integers(1, 8), st.sampled_from(["rename", "change"]))
def test_comments_follow_when_all_tables_are_replaced_at_once(source, count, altering):
    """With no steps between, a table is known by its name, or else by its values."""
    original, types, modules = written(twins=False)
    data, kinds = tomllib.loads(original), ("remove", "add", "move", altering)
    for fresh in range(1, count + 1):
        data, types, modules = step(source.draw, data, types, modules, fresh, kinds)
    check(to_text(copy.deepcopy(data), original), data, types, modules)


DOORS = """[[modules]]
openings = [  # two doors
  # for stretchers
  { wall = "front", width_m = 1.5 },  # zip broken
  { wall = "back" },  # "#" is painted on it
  # none at the sides
]
"""


def test_items_of_a_list_keep_their_own_comments():
    front, back = tomllib.loads(DOORS)["modules"][0]["openings"]
    data = {"modules": [{"openings": [back, front | {"width_m": 2}, {"wall": "left"}]}]}
    assert to_text(data, DOORS).splitlines()[1:] == [
        "openings = [  # two doors",
        '  { wall = "back" },  # "#" is painted on it',
        "  # for stretchers",
        '  { wall = "front", width_m = 2 },  # zip broken',
        '  { wall = "left" },',
        "  # none at the sides",
        "]",
    ]


def test_a_cleared_value_stays_as_a_comment_if_it_had_one_and_takes_it_back_when_typed_again():
    original = "[climate]\nwind_m_s = 9  # measured\nground_c = 0\naltitude_m = 5\n"
    cleared = {"climate": {"altitude_m": 5}}
    assert to_text(cleared, original) == "[climate]\n# wind_m_s = 9  # measured\naltitude_m = 5\n"
    again = to_text({"climate": {"wind_m_s": 3}}, original, [cleared])
    assert again == "[climate]\nwind_m_s = 3  # measured\n"


UNUSUAL = """# kept 1
notes = '''
[not.a.table] # no comment
'''  # kept 2
climate.outdoor_c=-2_0  # kept 3
climate . 'wind_m_s' = nan
name = "a \\" ] # b"
heaters.first = { length_m = 1, law.n = 2 }  # kept 4
heaters."sec ond".length_m = 2  # kept 5
when = 2026-01-01 10:00:00
rows = [[1, 2] # kept 6
  , [3, 4]]
  [[ modules ]]  # kept 7
  [[modules.heaters]]
[source.generator]  # kept 8
[[modules]]
[source]  # kept 9
[modules.built]  # kept 10"""


@pytest.mark.parametrize(
    "path",
    [
        ("climate", "outdoor_c"),
        ("climate", "ground_c"),
        ("heaters", "first", "length_m"),
        ("heaters", "third", "length_m"),
        ("heaters", "sec ond", "law", "n"),
        ("modules", 0, "heaters", 1, "count"),
        ("modules", 1, "built", "count"),
        ("rows", 1, 0),
        ("source", "units"),
        ("loop", "hose_m"),
    ],
)
def test_an_unusual_layout_keeps_its_comments(path):
    data = put(tomllib.loads(UNUSUAL), path, 7)
    text = to_text(data, UNUSUAL)
    assert sorted(map(int, re.findall(r"# kept (\d+)", text))) == list(range(1, 11))
    assert put(tomllib.loads(text), ("climate", "wind_m_s"), None) == put(
        data, ("climate", "wind_m_s"), None
    )


def test_a_migration_moves_no_comment():
    original = '[[modules]]  # A\n[[modules]]  # B\npiping = "manifold"\nlength_m = 3\n'
    text = to_text(migrated(tomllib.loads(original)), original)
    assert text.index("# A") < text.index("# B") < text.index("length_m")


@pytest.mark.parametrize("name", EXAMPLES)
def test_one_edit_changes_one_line(name):
    original = example_text(name)
    text = to_text(put(tomllib.loads(original), ("modules", 0, "length_m"), 12.5), original)
    pairs = zip(original.splitlines(), text.splitlines(), strict=True)
    assert [new.split("  #")[0] for old, new in pairs if old != new] == ["length_m = 12.5"]
