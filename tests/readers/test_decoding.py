import pytest
from hypothesis import given
from hypothesis import strategies as st

from hospital_heat.problems import InputError
from hospital_heat.readers.decoding import decode

ROWS = "\n1;2,5" * 30


@pytest.mark.parametrize(
    "encoding", ["cp1251", "cp866", "koi8-u", "utf-8-sig", "utf-16", "utf-16-be"]
)
@pytest.mark.parametrize("heading", ["Время;Температура, °C", "ВРЕМЯ;ВОДА", "час, с;t, °С", "Київ"])
def test_cyrillic(heading, encoding):
    assert decode((heading + ROWS).encode(encoding)) == heading + ROWS


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman", "utf-32"])
@pytest.mark.parametrize("heading", ["Durée;Température (°C)", "Celsius(°C)", "Zürich"])
def test_western(heading, encoding):
    assert decode((heading + ROWS).encode(encoding)) == heading + ROWS


def test_a_damaged_byte_spoils_only_itself():
    assert decode("Время;Вода\n".encode() + b"\xff") == "Время;Вода\n\ufffd"


@pytest.mark.parametrize("encoding", ["utf-8", "zip", "no-such", ""])
def test_a_named_encoding_that_does_not_fit_is_refused(encoding):
    with pytest.raises(InputError, match="not text in the encoding"):
        decode("Вода".encode("cp1251"), encoding)


@given(st.binary())
def test_any_bytes_give_text(content):
    assert len(decode(content)) <= len(content)
