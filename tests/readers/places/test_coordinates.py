import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hospital_heat.problems import InputError
from hospital_heat.readers.places.coordinates import typed_positions

KHARKIV = """
49.99, 36.23 | 49,99 36,23 | 49,99,36,23 | 49,99 36.23 | 49.99N36.23E | 36.23E 49.99N
N 49° 59.4 E 036° 13.8 | 49°59,4' N 36°13,8' E | 49 59 24 N 36 13 48 E | 49 59 24 36 13 48
49°59′24″ пн. ш. 36°13′48″ сх. д. | 49°59′24″ с. ш. 36°13′48″ в. д. | ٤٩٫٩٩، ٣٦٫٢٣
495924N 0361348E | 4959.400,N,03613.800,E | 49-59-24N 036-13-48E | 49d59m24s N 36d13m48s E
lon=36.23 lat=49.99
37U CR 01454 41196 | 37ucr0145441196 | MGRS: 37U СR 0145 4120
37U 301454 5541196 | 37N 301454mE 5541196mN | UTM zone 37 north 301454.5, 5541196.2
37U 5541196N 301454E
"""


@pytest.mark.parametrize("text", KHARKIV.strip().replace("\n", " | ").split(" | "))
def test_ways_to_write_a_position(text):
    assert typed_positions(text) == (pytest.approx((49.99, 36.23), abs=2e-4),)


@pytest.mark.parametrize(
    "text",
    [
        *("-33.5,-70.75", "−33,5; −70,75", "(33.5° S, 70.75° W)", "33°30′0″S 70°45′0″W"),
        *("33°30′ S 70°45′ O", "33°30′ пд. ш. 70°45′ зх. д.", "-33 30 -70 45"),
    ],
)
def test_south_and_west(text):
    assert typed_positions(text) == ((-33.5, -70.75),)


def test_utm_with_an_s_is_read_both_ways_only_where_both_can_be():
    # On a zone's central meridian, 4,000 km of northing is about 36° of latitude.
    band, hemisphere = typed_positions("37S 500000 4000000")
    assert band == pytest.approx((36.1, 39), abs=0.1)
    assert hemisphere == pytest.approx((-54.1, 39), abs=0.1)
    assert typed_positions("37S 500000 9000000") == (pytest.approx((-9, 39), abs=0.1),)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("95, 36", "not on the map"),
        ("49 99 36 23", "below 60"),
        ("49N 36N", "not one latitude"),
        ("-33.4 N 70 W", "not one latitude"),
        ("49 59 17", "not one latitude"),
        ("37T CR 01454 41196", "not on the grid"),
        ("61U CR 01454 41196", "not on the grid"),
        ("37U 5541196 301454", "not on the grid"),
        ("37U CR 0145 41196", "as many digits"),
        ("CR 01454 41196", "lacks its grid zone"),
        ("5543000 7301000", "SK-42"),
    ],
)
def test_impossible_positions_are_refused_by_cause(text, reason):
    with pytest.raises(InputError, match=reason):
        typed_positions(text)


@pytest.mark.parametrize("text", ["Kyiv", "343000", "UA 343000", "29 Palms", "Est"])
def test_a_name_or_a_stations_number_is_no_position(text):
    assert typed_positions(text) == ()


@given(st.lists(st.sampled_from([*"NSEWU,.°'- 07", "37", "CR", "301454", "5541196"]), max_size=12))
def test_any_such_text_is_on_the_map_or_refused(parts):
    with contextlib.suppress(InputError):
        for north, east in typed_positions("".join(parts)):
            assert abs(north) <= 90 and abs(east) <= 180
