import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.tokens import tokenise, words


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("वे दिल्ली गए.", ["वे", "दिल्ली", "गए", "."]),
        ("జిల్లా: గుంటూరు", ["జిల్లా", ":", "గుంటూరు"]),
        ("దుఃఖం", ["దుఃఖం"]),
        ("హైదరాబాద్\u200cలో", ["హైదరాబాద్\u200cలో"]),
        ("হায়দরাবাদে", ["হায়দরাবাদে"]),
        ("র\u200d্যাব", ["র\u200d্যাব"]),
        ("নদী৷ওটি", ["নদী", "৷", "ওটি"]),
        ("१२,५००.५० रुपये", ["१२,५००.५०", "रुपये"]),
        ("২৬/০৩/১৯৭১, ১০:৩০টায়", ["২৬/০৩/১৯৭১", ",", "১০:৩০টায়"]),
        ("౨౦౨౪లో.", ["౨౦౨౪లో", "."]),
        ("అన్నారు..కానీ", ["అన్నారు", "..", "కానీ"]),
        ("@ravi_k #జై_హింద్, a@b #1", ["@ravi_k", "#జై_హింద్", ",", "a", "@", "b", "#", "1"]),
        ("(https://example.org/w/A_(b)?x=1&y=2).", ["(", "https://example.org/w/A_(b)?x=1&y=2", ")", "."]),
        ("www.example.org/पता।आगे", ["www.example.org/पता", "।", "आगे"]),
        ("'Sa'ad' ng’ombe হ'ব", ["'", "Sa'ad", "'", "ng’ombe", "হ'ব"]),
        ("‘మాయాబజార్’లో", ["‘", "మాయాబజార్", "’", "లో"]),
        ("भोर भई || चलो |", ["भोर", "भई", "||", "चलो", "|"]),
        ("پاک\u200fستان\u200f", ["پاک\u200fستان"]),
        ("कोविड-19 (COVID)", ["कोविड", "-", "19", "(", "COVID", ")"]),
        ("\ufeffএক \u200c দুই\u00a0তিন", ["এক", "দুই", "তিন"]),
    ],
)
def test_words(text, expected):
    assert words(text) == expected


@given(st.text() | st.text("কা্ি।৷১ .,:-\u200c\u200d\n"))
def test_tokens_are_slices_in_order_and_no_visible_character_is_lost(text):
    tokens = tokenise(text)
    assert [text[token.start : token.end] for token in tokens] == [token.text for token in tokens] == words(text)
    assert all(before.end <= after.start for before, after in zip(tokens, tokens[1:], strict=False))  # noqa: RUF007
    covered = {place for token in tokens for place in range(token.start, token.end)}
    assert all(place in covered for place, character in enumerate(text) if character.isalnum())
