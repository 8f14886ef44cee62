import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.keys import key, name_key


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("\u09df", "\u09af\u09bc"),
        ("সত্যজি\u09ce", "সত্যজি\u09a4\u09cd\u200d"),
        ("హైదరాబాద్\u200cలో", "హైదరాబాద్లో"),
        ("కైలాసం", unicodedata.normalize("NFD", "కైలాసం")),
        ("২০২৪", "2024"),
        ("ISRO", "isro"),
    ],
)
def test_spellings_that_look_alike_share_a_key(one, other):
    assert one != other
    assert key(one) == key(other)


def test_a_plain_virama_is_not_khanda_ta():
    assert key("\u09a4\u09cd") != key("\u09ce")


def test_a_name_key_ignores_spacing_around_marks():
    assert name_key("ఎన్.టి.  రామారావు") == name_key("ఎన్ . టి . రామారావు") == "ఎన్ . టి . రామారావు"


@given(st.text(st.characters(min_codepoint=0x900, max_codepoint=0xD7F) | st.sampled_from("\u200c\u200d A")))
def test_a_key_is_its_own_key(text):
    assert name_key(name_key(text)) == name_key(text)
