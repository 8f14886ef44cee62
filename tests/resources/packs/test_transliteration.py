import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.resources.packs.scripts import is_in_script
from naamkosh.resources.packs.transliteration import is_brahmic, spellings

SCRIPTS = "Devanagari", "Bengali", "Gurmukhi", "Gujarati", "Oriya", "Tamil", "Telugu", "Kannada", "Malayalam", "Tirhuta"


@pytest.mark.parametrize(
    ("name", "source", "target", "written"),
    [
        ("विजय", "Devanagari", "Bengali", ["বিজয\u09bc"]),
        ("रमेश कुमार", "Devanagari", "Telugu", ["రమేశ కుమార", "రమేశ్ కుమార్"]),
        ("सीता", "Devanagari", "Tamil", ["சீதா"]),
        ("आनंद", "Devanagari", "Tamil", ["ஆனந்த", "ஆனந்த்"]),
        ("गोवा", "Devanagari", "Tamil", ["கோவா"]),
        ("నెల్లూర్", "Telugu", "Devanagari", ["नेल्लूर"]),
        ("ಮೈಸೂರು", "Kannada", "Telugu", ["మైసూరు"]),
        ("ৰাম", "Bengali", "Gujarati", ["રામ"]),
        ("राम", "Devanagari", "Tirhuta", ["\U000114a9\U000114b0\U000114a7"]),
    ],
)
def test_names_cross_scripts(name, source, target, written):
    assert spellings(name, source, target) == written


def test_only_brahmic_scripts_take_names():
    assert all(map(is_brahmic, SCRIPTS))
    assert not any(map(is_brahmic, ["Latin", "Arabic", "Ol_Chiki", ""]))


@given(st.text("कखगचजटडतदनपबभमयरलवशसहािीुूेैोौं्", min_size=1), st.sampled_from(SCRIPTS))
def test_every_letter_arrives_in_the_target_script(name, target):
    written = spellings(name, "Devanagari", target)
    assert written
    assert all(is_in_script(letter, target) for spelling in written for letter in spelling)
