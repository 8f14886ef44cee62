import pickle
from datetime import date
from decimal import Decimal

import pytest
from babel.dates import format_date
from babel.numbers import format_compact_decimal, format_decimal
from babel.units import format_unit
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.resources.packs.pack import pack_codes
from naamkosh.resources.quantities import Quantity, QuantityFinder, beside_names
from naamkosh.text.spans import Span
from naamkosh.text.tokens import words

LANGUAGES = [*pack_codes(), "en"]
ZEROS = dict(zip(LANGUAGES, "০০૦०೦൦००୦੦௦౦۰0", strict=True))


def found(language, text):
    tokens = words(text)
    return [(" ".join(tokens[each.start : each.end]), *each[2:]) for each in QuantityFinder(language).find(tokens)]


def whole(language, text):
    """The type, value and unit of a text that is one quantity."""
    [(covered, *rest)] = found(language, text)
    assert covered == " ".join(words(text))
    return tuple(rest)


def in_own_digits(language, text):
    return text.translate({ord(str(digit)): ord(ZEROS[language]) + digit for digit in range(10)})


CASES = """
hi | 15 अगस्त 1947 | DATE 1947-08-15
hi | सोमवार, 3 फरवरी 2020 | DATE 2020-02-03
hi | सन् 1857 | DATE 1857
hi | 2019-20 | DATE 2019/2020
hi | 05/06/2020 | DATE 2020-06-05
hi | कल | DATE None
hi | शाम 5:30 बजे | TIME 17:30
hi | रात साढ़े बारह बजे | TIME 00:30
hi | सुबह 10 बजकर 20 मिनट | TIME 10:20
hi | ₹2.5 करोड़ | MONEY 25000000 INR
hi | सवा लाख रुपये | MONEY 125000 INR
hi | 1.7 लाख करोड़ रुपए | MONEY 1700000000000 INR
hi | दो लाख पचास हजार तीन सौ पैंतीस | NUMBER 250335
hi | तीन दशमलव शून्य चार प्रतिशत | PERCENT 3.04
ne | वैशाख १५ गते | DATE None
hi | 1,25,000 | NUMBER 125000
hi | 40 किलोमीटर | MEASURE 40 kilometer
hi | 2000 साल | MEASURE 2000 year
hi | 10-15 किमी | MEASURE None kilometer
bn | মার্চ ২০২০ | DATE 2020-03
bn | ১৯৭১ সালের ২৬শে মার্চ | DATE 1971-03-26
bn | বিকেল পাঁচটায় | TIME 17:00
bn | ৫০০ টাকা | MONEY 500 BDT
bn | ১২ শতাংশ | PERCENT 12
bn | পাঁচশ | NUMBER 500
te | 26 జనవరి | DATE --01-26
te | 2020 మార్చి 15న | DATE 2020-03-15
te | 2014లో | DATE 2014
te | మూడు లక్షలు | NUMBER 300000
te | రూ.500 కోట్లతో | MONEY 5000000000 INR
te | సాయంత్రం 6 గంటలకు | TIME 18:00
te | ఇరవైఐదు శాతం | PERCENT 25
ta | 2020 ஆம் ஆண்டு மார்ச் மாதம் 15 ஆம் திகதி | DATE 2020-03-15
ta | இருபத்தைந்து | NUMBER 25
ta | அறுபத்து மூன்றாயிரம் | NUMBER 63000
ta | ஐயாயிரம் ரூபாய் | MONEY 5000 INR
kn | ಶೇ. 12 | PERCENT 12
kn | ಮೂವತ್ತೆರಡು ಸಾವಿರ | NUMBER 32000
ml | രാവിലെ 9.30ന് | TIME 09:30
ml | ഇരുപത്തിയഞ്ച് ലക്ഷം രൂപയുടെ | MONEY 2500000 INR
mr | दोनशे रुपयांचा | MONEY 200 INR
ne | रु. ५ अर्ब | MONEY 5000000000 NPR
ur | 14 اگست 1947ء | DATE 1947-08-14
ur | ڈیڑھ کروڑ روپے | MONEY 15000000 PKR
gu | ૧૫મી ઓગસ્ટ | DATE --08-15
pa | ਪੰਜਾਹ ਫੀਸਦੀ | PERCENT 50
or | ୧୯୩୬ ମସିହାରେ | DATE 1936
as | পাঁচ হাজাৰ টকা | MONEY 5000 INR
en | 4th of July, 1776 | DATE 1776-07-04
en | Sept. 11, 2001 | DATE 2001-09-11
en | 05/06/2020 | DATE 2020-05-06
en | 12:05 a.m. | TIME 00:05
en | 5pm | TIME 17:00
en | two hundred and twenty-five thousand | NUMBER 225000
en | US$1.5 billion | MONEY 1500000000 USD
en | Rs 5 lakh | MONEY 500000 INR
en | -5°C | MEASURE -5 celsius
en | 2.5kg | MEASURE 2.5 kilogram
sw | kilomita 40 | MEASURE 40 kilometer
de | 1.234,5 Kilometer | MEASURE 1234.5 kilometer
mai | पचास रुपये | MONEY 50 INR
und | 12% | PERCENT 12
"""


@pytest.mark.parametrize(("language", "text", "wanted"), [line.split(" | ") for line in CASES.strip().splitlines()])
def test_a_quantity_has_its_value(language, text, wanted):
    kind, value, unit = whole(language, text)
    assert f"{kind} {value} {unit or ''}".strip() == wanted


@pytest.mark.parametrize(
    ("language", "text", "wanted"),
    [
        ("hi", "एक आदमी ने कोविड-19 की 5G खबर दी", []),
        ("hi", "5 से 10 हजार 6 हजार", [("5", 5), ("10 हजार", 10000), ("6 हजार", 6000)]),
        ("hi", "मार्च 20 लाख", [("मार्च", "--03"), ("20 लाख", 2000000)]),
        ("en", "5 may march in 2000", [("5", 5), ("2000", "2000")]),
        ("en", "31 February", [("31", 31), ("February", "--02")]),
        ("en", "version 1.2.3 of 2000 people", [("2000", 2000)]),
        ("bn", "এটা ঠিক নয়", []),
    ],
)
def test_what_only_looks_like_one_quantity_is_none(language, text, wanted):
    assert [(covered, value) for covered, _, value, _ in found(language, text)] == wanted


@settings(max_examples=200)
@given(st.sampled_from(LANGUAGES), st.dates(date(1000, 1, 1), date(2199, 12, 31)), st.booleans())
def test_a_date_as_cldr_writes_it_is_read_back(language, day, is_native):
    text = format_date(day, "long", language)
    assert whole(language, in_own_digits(language, text) if is_native else text) == ("DATE", day.isoformat(), None)


@settings(max_examples=200)
@given(
    st.sampled_from(LANGUAGES), st.decimals("0.01", 10**11, places=2), st.sampled_from(["kilometer", "gram", "hour"])
)
def test_numbers_and_measures_as_cldr_writes_them_are_read_back(language, number, unit):
    text = in_own_digits(language, format_decimal(number, locale=language))
    assert whole(language, text) == ("NUMBER", float(number), None)
    assert whole(language, format_unit(number, unit, locale=language)) == ("MEASURE", float(number), unit)


@given(st.sampled_from(LANGUAGES), st.integers(1, 99), st.integers(3, 11))
def test_a_round_number_in_cldrs_words_is_read_back(language, digits, zeros):
    text = format_compact_decimal(digits * 10**zeros, format_type="long", locale=language, fraction_digits=2)
    assert whole(language, text) == ("NUMBER", Decimal(digits * 10**zeros), None)


PARTS = "5 0 31 2020 1,000 5:30 1/2 1-2 ₹ % - , . मार्च लाख सौ बीस साढ़े बजे शाम रुपये दशमलव किमी सन् May am 9e9 ²"


@given(st.lists(st.sampled_from(PARTS.split()) | st.text(max_size=4), max_size=12))
def test_any_tokens_give_spans_in_order(tokens):
    edges = [edge for each in QuantityFinder("hi").find(tokens) for edge in (each.start, each.end - 0.5)]
    assert edges == sorted(set(edges))
    assert all(0 <= edge < len(tokens) for edge in edges)


def test_a_longer_name_wins_and_a_models_own_date_gives_way():
    road, money, day = (
        Quantity(0, 2, "DATE", "--01-26"),
        Quantity(4, 7, "MONEY", 5, "INR"),
        Quantity(8, 9, "DATE", None),
    )
    spans = [Span(0, 3, "LOC"), Span(5, 6, "LOC"), Span(8, 10, "NETI")]
    assert beside_names([road, money, day], spans) == ([money, day], spans[:1])


def test_a_finder_can_be_sent_to_a_worker():
    assert pickle.loads(pickle.dumps(QuantityFinder("te"))).find(["12", "%"]) == [Quantity(0, 2, "PERCENT", 12)]
