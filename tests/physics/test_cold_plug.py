import math

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from hospital_heat.physics.cold_plug import Cell, ColdString, clearings


def pipe(cells, conductance, pressure):
    """Laminar, fed at 60 °C in a room at 0 °C."""
    cell = Cell(3600 / cells, conductance / cells, 1 / cells, 0.0)
    return ColdString([cell] * cells, 1.0, pressure, 60.0, 0.0)


def from_cold(ratio, *pipes):
    """At 0 °C the liquid is `ratio` times as thick."""
    return clearings(pipes, ([0, 60], [math.log(ratio), 0]), 0.0)


def test_a_plug_that_keeps_its_cold_is_pushed_out_in_the_time_of_a_closed_form():
    """With x of it warm the flow is 1/(x + r·(1 − x)), so it takes (1 + r)/2 fills of an hour.
    Cells smear the front, which thins the plug: the time is somewhat short of that."""
    assert from_cold(9, pipe(400, 0.0, 1.0)) == [(approx(1), approx(5, rel=0.08))]


@pytest.mark.parametrize(("ratio", "bracket"), [(200, (1e-3, 0.01)), (5, (0.3, 2))])
def test_a_cold_string_ends_at_the_lowest_root_of_its_pressure_loss(ratio, bracket):
    def loss(flow):
        return flow * quad(lambda x: ratio ** (1 - math.exp(-0.3 * x / flow)), 0, 1)[0]

    pressure = loss(1.0) / 3 if ratio > 5 else loss(1.0)
    [(share, hours)] = from_cold(ratio, pipe(1000, 0.3, pressure))
    assert share == approx(brentq(lambda flow: loss(flow) - pressure, *bracket), rel=0.01)
    assert (hours is None) == (ratio > 5)


def test_strings_that_are_tried_together_clear_as_each_does_alone():
    pipes = [pipe(30, 0.3, 0.05), pipe(70, 0.0, 1.0), pipe(5, 0.1, 3.0)]
    together = from_cold(20, *pipes)
    assert [hours is None for _, hours in together] == [True, False, False]
    for one, (share, hours) in zip(pipes, together, strict=True):
        assert from_cold(20, one) == [(approx(share, rel=1e-3), hours and approx(hours))]
