import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hospital_heat.problems import InputError
from hospital_heat.readers.places.map_links import read_link
from hospital_heat.readers.places.search import look_up

# Y and X stand for the site. Where a link has another pair, that is Odesa's.
LINKS = """
geo:Y,X
GEO:Y,X,155;u=35
geo:0,0?q=Y,X(Site)
geo:46.48,30.72?z=9&q=Y,+X
google.navigation:q=Y,X
https://www.google.com/maps/place/x/@46.4,30.7,18z/data=!8m2!3d46.4825!4d30.7233!3m5!8m2!3dY!4dX
https://www.google.com/maps/place/Y,X
https://www.google.com.ua/maps/search/Y,+X/@46.48,30.72,6z?entry=tts
https://www.google.com/maps/@Y,X,1500m/data=!3m1!1e3
https://maps.google.com/?ll=46.48,30.72&q=loc:Y+X
https://maps.google.com/maps?q=Ward+1@Y,X
https://www.google.com/maps/search/?api=1&query=Y%2CX
https://www.google.com/maps/dir/46.48,30.72/Y,X/@48.1,33.2,7z
https://www.google.com/maps/dir/46.48,30.72/Site/@48.1,33.2,7z/data=!4m2!1d30.7!2d46.4!2m2!1dX!2dY
https://www.google.com/maps/dir/?api=1&origin=46.48,30.72&destination=Y,X
https://www.google.com/maps/embed?pb=!1m18!1d2565.1!2dX!3dY!2m3
https://consent.google.com/m?continue=https%3A%2F%2Fwww.google.com%2Fmaps%3Fq%3DY%252CX
Our site: google.com/maps?q=Y,X
https://maps.google.com/?ll=46.48,30.72&q=Y,X come here
<https://maps.google.com/?q=Y,X>
https://maps.apple.com/?q=12+15&ll=Y,X
https://yandex.com/maps/?ll=X%2CY&z=12
https://yandex.ru/maps/147/x/?ll=30.72%2C46.48&whatshere%5Bpoint%5D=X%2CY&z=9
https://maps.yandex.ua/?ll=30.72,46.48&pt=X,Y,pm2rdm
https://yandex.ru/maps/?ll=30.72,46.48&rtext=46.48,30.72~Y,X&rtt=auto
https://yandex.ru/maps/?ll=30.72,46.48&text=Y%2C%20X
yandexmaps://maps.yandex.ru/?pt=X,Y
https://maps.apple.com/place?coordinate=Y,X
https://maps.apple.com/?q=Ward%201&ll=Y,X&sll=46.48,30.72
https://maps.apple.com/frame?center=Y%2CX&span=0.1%2C0.2
https://www.openstreetmap.org/?mlat=Y&mlon=X#map=6/46.48/30.72
https://www.openstreetmap.org/way/1234#map=17/Y/X&layers=C
https://www.openstreetmap.org/directions?route=46.48%2C30.72%3BY%2CX#map=6/48.1/33.2
https://osmand.net/map?pin=Y,X#6/46.48/30.72
https://osmand.net/go.html?lat=Y&lon=X&z=15
https://osmand.net/map/#15/Y/X
https://www.bing.com/maps?cp=Y%7EX&lvl=11.0
https://bing.com/maps/default.aspx?cp=46.48~30.72&sp=point.Y_X_Site
https://2gis.ua/kharkov?m=X%2CY%2F16
https://2gis.ru/geo/70030076/X,Y?m=30.72,46.48/6
https://mapy.cz/zakladni?x=X&y=Y&z=12
https://mapy.com/en/turisticka?source=coor&id=X%2CY&x=30.72&y=46.48
https://waze.com/ul?ll=Y%2CX&navigate=yes
https://www.waze.com/live-map/directions?to=ll.Y%2CX&from=ll.46.48%2C30.72
https://wego.here.com/?map=Y,X,14,normal
https://share.here.com/l/Y,X,Site?z=16
https://wikimapia.org/#lang=en&lat=Y&lon=X&z=12
https://maps.example/?lng=X&zoom=3&lat=Y
https://maps.example/@Y,X,15z
"""


def position_of(text):
    answer = look_up(text)
    assert answer.is_sure
    return answer.places[0].position


@pytest.mark.parametrize("link", LINKS.strip().splitlines())
def test_a_link_is_read_by_its_sites_rule(link):
    for north, east in [(49.99, 36.23), (-33.45, -70.66), (61.2, -149.9)]:
        filled = link.replace("Y", str(north)).replace("X", str(east))
        assert read_link(filled) == (((north, east),), None)


@pytest.mark.parametrize(
    "text",
    [
        "https://www.google.com/maps/place/49%C2%B059'24.0%22N+36%C2%B013'48.0%22E/@46.4,30.7,6z",
        "https://geohack.toolforge.org/geohack.php?params=49_59_24_N_36_13_48_E_type:city",
        *("8GXRX6RJ+22", "8gxrx6rj+22", "8GXRX6RJ+", "https://plus.codes/8GXRX6RJ+22"),
        *("geo:0,0?q=8GXRX6RJ%2B22", "X6RJ+22 Kharkiv", "Kharkiv, Ukraine X6RJ+22"),
        "X6RJ+22 Харків, Харківська область, Україна, 61000",
    ],
)
def test_degrees_and_plus_codes(text):
    assert position_of(text) == pytest.approx((49.99, 36.23), abs=2e-3)


def test_openstreetmaps_short_link_holds_its_position():
    # By hand: w is 110000 in the link's digits, so the cell's corner is at 0° N 0° E.
    assert read_link("https://osm.org/go/wAAAAA--").positions == ((0, 0),)
    assert position_of("https://osm.org/go/0EEQjE--") == pytest.approx((51.51, 0.055), abs=0.01)


@pytest.mark.parametrize(
    "link",
    [
        "https://maps.example/?ll=36.23,49.99",
        "https://maps.example/#12/49.99/36.23",
        "https://maps.example/?x=36.23&y=49.99",
        "https://maps.example/?from=google.com&q=49.99,36.23",
    ],
)
def test_an_unknown_site_is_asked_about(link):
    answer = look_up(link)
    assert not answer.is_sure
    assert "which number is the latitude" in str(answer.remark)
    assert {place.position for place in answer.places} == {(49.99, 36.23), (36.23, 49.99)}


def test_a_name_with_a_dot_and_a_stroke_is_no_link():
    assert read_link("St.Petersburg/Pulkovo") is None


def test_a_number_over_ninety_settles_the_order():
    assert position_of("https://maps.example/?ll=106.92,47.92") == (47.92, 106.92)


def test_several_pins_are_asked_about():
    answer = look_up("https://yandex.ru/maps/?pt=36.23,49.99~30.72,46.48")
    assert not answer.is_sure
    assert {(49.99, 36.23), (46.48, 30.72)} <= {place.position for place in answer.places}


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("https://maps.app.goo.gl/AbCdEf123", "contains no coordinates"),
        ("geo:0,0?q=Sumska+Street+1", "contains no coordinates"),
        ("https://www.google.com/maps?q=" + "x" * 9000, "up to 8000"),
        ("https://yandex.com/maps/?ll=36.23,149.99", "not on the map"),
        ("X6RJ+22", "Add its town"),
        ("8GXR0000+", "Give a longer one"),
    ],
    ids=lambda text: text[:30],
)
def test_what_gives_no_position_is_refused_by_cause(text, reason):
    with pytest.raises(InputError, match=reason):
        look_up(text)


def test_a_short_code_with_namesakes_is_asked_about():
    answer = look_up("62J6+22 Warsaw")
    assert not answer.is_sure
    assert "Poland" in str(answer.places[0])


@pytest.mark.parametrize("text", ["0, 0", "geo:0,0", "https://maps.google.com/?q=0.0,0.0"])
def test_the_origin_is_asked_about(text):
    answer = look_up(text)
    assert not answer.is_sure
    assert "has no position" in str(answer.remark)


def test_a_point_at_sea_is_asked_about_with_its_likely_slip():
    answer = look_up("-49.99, 36.23")
    assert not answer.is_sure
    assert [place.position for place in answer.places][:1] == [(-49.99, 36.23)]
    assert any("Kharkiv" in str(place) for place in answer.places)


def test_a_point_in_the_desert_is_taken_with_a_remark():
    answer = look_up("39.5, 82.0")  # the Taklamakan
    assert answer.is_sure
    assert "from the nearest town or weather station" in str(answer.remark)


@given(st.sampled_from(LINKS.split()), st.text("0123456789.,-+%&=/@!~ NEd", max_size=12))
def test_a_damaged_link_is_read_or_refused(link, damage):
    with contextlib.suppress(InputError):
        reading = read_link(link.replace("Y", damage).replace("X", "36.23"))
        assert not reading or all(abs(north) <= 90 for north, _east in reading.positions)
