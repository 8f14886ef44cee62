import pytest

from naamkosh.ner.features.spelling import Digits
from naamkosh.text.raw import corpus_of_text


def features_of(text):
    (column,) = Digits().columns(corpus_of_text(text))
    return [list(part) for part in column[1:]]


@pytest.mark.parametrize(
    ("native", "plain"), [("౨౦౨౪", "2024"), ("१२,५००", "12,500"), ("২৬/০৩/১৯৭১", "26/03/1971"), ("১০:৩০", "10:30")]
)
def test_native_digits_have_the_features_of_ascii_ones(native, plain):
    assert features_of(native) == features_of(plain) != features_of("పదం")
