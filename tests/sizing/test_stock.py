from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import tent_data
from pytest import approx

from hospital_heat import size
from hospital_heat.checks.stock import stock_findings
from hospital_heat.project.catalogue import ROOM_USES
from hospital_heat.project.criticality import RANKS
from hospital_heat.project.model import parse
from hospital_heat.report.exports.stock_json import stock_json
from hospital_heat.report.wording.stock import stock_lines
from hospital_heat.sizing.stock import stock_of

ELECTRIC = {"kind": "rated", "electric": True, "output_w": 1000, "radiant_share": 0}


@cache
def camp(stock):
    """Each room loses 105 W/K over 42 K: five heaters hold it, and seven give its margin."""
    others = [{"name": "Theatre", "use": "operating-room"}, {"name": "Ward", "use": "ward"}]
    module = {"name": "Staff", "use": "staff", "specific_loss_w_m3k": 1.25, "margin": 0.5}
    return size(parse(tent_data(others, panel=ELECTRIC | {"stock": stock}, module=module)))


@pytest.mark.parametrize(
    ("stock", "given"),
    [(0, [0, 0, 0]), (7, [5, 2, 0]), (15, [5, 5, 5]), (18, [7, 6, 5]), (30, [7, 7, 7])],
)
def test_the_most_critical_room_comes_first_and_set_points_before_margins(stock, given):
    (line,) = stock_json(camp(stock))
    assert (line["have"], line["need"], line["short"]) == (stock, 21, max(0, 21 - stock))
    assert [room["name"] for room in line["modules"]] == ["Theatre", "Ward", "Staff"]
    assert [room["share"] for room in line["modules"]] == given
    reached = [-24 + count * 1000 / 105 for count in given]
    assert [room["air_c"] for room in line["modules"]] == approx(reached, abs=0.02)


def test_being_short_is_a_warning_that_names_the_coldest_room():
    (finding,) = stock_findings(camp(7))
    assert (finding.level, finding.path) == ("warning", ("heaters", "panel", "stock"))
    assert "Get 14 more" in finding.message and '"Staff" reaches' in finding.message
    assert "with less reserve than the design" in next(stock_findings(camp(15))).message
    assert not list(stock_findings(camp(21)))


def test_the_text_lists_rooms_only_where_something_is_short():
    assert stock_lines(stock_of(camp(None))) == []
    assert stock_lines(stock_of(camp(21))) == ['Stock of "panel": have 21, need 21.']
    assert "Ward: 2 of 7" in stock_lines(stock_of(camp(7)))[2]


def test_a_type_without_stock_counts_as_ordered():
    groups = [{"type": "panel"}, {"type": "other", "count": 2}]
    module = {"specific_loss_w_m3k": 1.25, "heaters": groups}
    data = tent_data(panel=ELECTRIC | {"stock": 1}, module=module)
    (share,) = stock_of(
        size(parse(data | {"heaters": data["heaters"] | {"other": ELECTRIC}}))
    ).shares
    assert share.counts == (1, 2) and share.air_c == approx(-24 + 3000 / 105, abs=0.02)


def test_panels_from_stock_reach_what_that_count_does():
    (share,) = stock_of(size(parse(tent_data(panel={"stock": 12})))).shares
    fixed = size(parse(tent_data(group={"count": 12}))).modules[0]
    assert share.air_c == approx(fixed.reached_air_c, abs=1)  # their hoses differ


@settings(max_examples=12)
@given(st.integers(0, 25))
def test_no_heater_is_lost_or_made(stock):
    assert sum(sum(share.counts) for share in stock_of(camp(stock)).shares) == min(stock, 21)


def test_every_use_has_a_rank():
    assert RANKS.keys() == ROOM_USES.keys()
