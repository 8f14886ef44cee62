import unicodedata
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.resources.fuzzy import shortlist
from naamkosh.resources.fuzzy.alignment import Spellings, align
from naamkosh.resources.fuzzy.alphabet import LONGEST, SPACE, SYMBOLS, coarse, read_out, spell
from naamkosh.resources.fuzzy.index import NameIndex
from naamkosh.resources.fuzzy.weights import shipped_weights
from naamkosh.resources.packs.pack import load_pack

NAMES = [
    *("मुज़फ़्फ़रपुर", "मुज़फ़्फ़रनगर", "मिर्ज़ापुर", "सचिन तेंदुलकर", "बीजेपी", "फ़्रांस", "ए. पी. जे. अब्दुल कलाम"),
    *("रामपुर, बिहार", "रामपुर, उत्तराखंड", "गोमती (नदी)", "वार्ड 12", "वार्ड 13"),
    *("కాకినాడ", "চট্টগ্রাম", "Владивосток", "Thessaloniki", "فیصل آباد", "東京"),
]


@pytest.fixture(scope="module")
def index():
    return NameIndex(NAMES)


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("मुजफ्फरपुर", "मुज़फ़्फ़रपुर"),
        ("Muzaffarpur", "मुज़फ़्फ़रपुर"),
        ("MUZAFFARPUR", "मुज़फ़्फ़रपुर"),
        ("مظفر پور", "मुज़फ़्फ़रपुर"),
        ("முசாபர்பூர்", "मुज़फ़्फ़रपुर"),
        ("Tendulkar, Sachin", "सचिन तेंदुलकर"),
        ("सचिन रमेश तेन्दुलकर", "सचिन तेंदुलकर"),
        ("BJP", "बीजेपी"),
        ("A.P.J. Abdul Kalam", "ए. पी. जे. अब्दुल कलाम"),
        ("France", "फ़्रांस"),
        ("Gomti", "गोमती (नदी)"),
        ("Rampur (Bihar)", "रामपुर, बिहार"),
        ("वार्ड १३", "वार्ड 13"),
        ("काकीनाडा", "కాకినాడ"),
        ("Chattogram", "চট্টগ্রাম"),
        ("व्लादिवोस्तोक", "Владивосток"),
        ("Θεσσαλονίκη", "Thessaloniki"),
        ("Faisalabad", "فیصل آباد"),
        ("東京", "東京"),
    ],
)
def test_a_name_is_found_across_spellings_and_scripts(index, query, name):
    ((hit,),) = index.search([query])
    assert NAMES[hit.place] == name


@pytest.mark.parametrize("query", ["Muzaffarabad", "Sachin Pilot", "जौनपुर", "वार्ड 47", "Reykjavik", "", "?!", "a"])
def test_a_name_that_the_list_lacks_gets_no_confident_match(index, query):
    assert all(hit.probability < 0.5 for hit in index.search([query])[0])


@pytest.mark.parametrize(
    ("query", "name", "rivals"),
    [
        ("Monrovia", "মনরোভিয়া", ["নারুয়া", "মনোহরদী"]),
        ("Hyderabad", "హైదరాబాద్", ["హైదర్‌గూడ", "ఆదిలాబాద్"]),
        ("Salem", "சேலம்", ["ஷா ஆலாம்", "கொல்லம்"]),
        ("Ντίσελντορφ", "Düsseldorf", ["Niendorf", "Troisdorf"]),
        ("ガーランド", "Garland", ["Taranto", "Toronto"]),
        ("बीजेपी", "BJP", ["Bijapur", "BSP"]),
    ],
)
def test_a_list_in_any_script_is_read_as_it_sounds(query, name, rivals):
    assert NameIndex([*rivals, name]).search([query])[0][0].place == len(rivals)


def test_a_name_as_written_goes_before_one_that_is_read_so():
    assert [hits[0].place for hits in NameIndex(["Nise", "Nice"]).search(["Nise", "Nice"])] == [0, 1]


def test_a_vowel_sign_of_two_parts_keeps_its_sound():
    assert len(set(spell(["है", "హై", unicodedata.normalize("NFD", "హై"), "ಹೈ"])[0])) == 1


def test_namesakes_share_the_probability(index):
    one, other = index.search(["Rampur"], 2)[0]
    assert {NAMES[one.place], NAMES[other.place]} == {"रामपुर, बिहार", "रामपुर, उत्तराखंड"}
    assert other.probability > 0.2


def test_one_owners_forms_do_not_compete_and_priors_part_namesakes():
    names = ["पटना", "पटना", "Patna", "पटणा"]
    first, second = NameIndex(names, [0, 1, 1, 1], [1, 5, 1, 1]).search(["पटना"], 4)[0]
    assert (first.place, second.place) == (1, 0)
    assert first.probability == pytest.approx(5 * second.probability, rel=1e-3)


def test_every_name_of_a_pack_finds_itself():
    names = sorted(load_pack("hi").clues["location_names"])
    assert [hits[0].place for hits in NameIndex(names).search(names)] == list(range(len(names)))


def test_a_query_reads_no_more_postings_in_a_list_of_any_size(monkeypatch):
    letters = "बकदगजलमनपरसत"
    names = [f"{a}ा{b}ी{c}ो{d}पुर गाँव" for a in letters for b in letters for c in letters for d in letters[:4]]
    index, ranges, read = NameIndex(names), shortlist.ranges, []
    monkeypatch.setattr(shortlist, "ranges", lambda *bounds: read.append(len(found := ranges(*bounds))) or found)
    assert names[index.search(["Ramilokpur gaon"])[0][0].place] == "रामीलोकपुर गाँव"
    assert 0 < max(read) <= shortlist.POSTINGS


@settings(max_examples=40)
@given(st.lists(st.text(max_size=12), max_size=6), st.lists(st.text(max_size=12), max_size=4))
def test_any_names_and_queries_give_probabilities_whatever_their_company(names, queries):
    index = NameIndex(names)
    for query, hits in zip(queries + names, index.search(queries + names, 10), strict=True):
        scores = [hit.probability for hit in hits]
        assert scores == sorted(scores, reverse=True)
        assert sum(scores) <= 1 + 1e-6
        assert [hit.probability for hit in index.search([query], 10)[0]] == pytest.approx(scores, abs=1e-3)


@given(st.text(st.characters(), max_size=200) | st.text("क़ख़ज़ ि्ं(,éÉ\n\u200d", max_size=20))
def test_any_text_is_spelt_in_the_alphabet(name):
    (whole,), (head,) = spell([name])
    assert len(whole) <= LONGEST
    assert whole.startswith(head)
    assert all(SPACE[0] <= symbol < len(SYMBOLS) for symbol in whole)
    assert b"" not in whole.split(SPACE) or not whole


def test_encodings_of_one_name_have_one_spelling():
    names = [unicodedata.normalize(form, "\u095bिला São") for form in ("NFC", "NFD")] + ["\u095bि\u200dला  SAO"]
    assert len(set(spell(names)[0])) == 1
    assert coarse(spell(["Muzaffarpur", "مظفر پور", "मुजफ्फरपुर"])[0], "skeleton") == [b"njprpr"] * 3
    assert read_out(["Patna", "IIT in Nice"]) == {1: "aiaiti in Nise"}


WORDS = st.lists(st.text("akrकारकا", min_size=1, max_size=3), min_size=1, max_size=3).map(" ".join)


@settings(max_examples=40)
@given(st.lists(st.tuples(WORDS, WORDS), min_size=1, max_size=3), st.sampled_from([1, 200]))
def test_batched_alignment_equals_the_plain_recursion(pairs, copies):
    edits, (ones, others) = shipped_weights().edits, (spell(side)[0] for side in zip(*pairs, strict=True))

    def plain(one, other):
        first, second = Spellings.of([one]), Spellings.of([other])
        gaps, other_gaps = first.gaps(edits, second)[:, 0], second.gaps(edits, first)[:, 0]

        def word_start(spelling, end):
            return spelling.rfind(SPACE, 0, end - 1) + 1 if end and (spelling + SPACE)[end - 1] == SPACE[0] else None

        @cache
        def best(i, j, may_end_in_gap=True):
            ways = [0] if i == j == 0 else [-np.inf]
            if i and j:
                ways.append(best(i - 1, j - 1) + edits.substitution[first.states[i - 1, 0], second.states[j - 1, 0]])
            if i:
                ways.append(best(i - 1, j) + gaps[i - 1])
            if j and (may_end_in_gap or not i):
                ways.append(best(i, j - 1) + other_gaps[j - 1])
            if (start := word_start(one, i)) is not None:
                ways.append(best(start, j) - 2)
            if (start := word_start(other, j)) is not None:
                ways.append(best(i, start, False) - 2)
            return max(ways)

        return best(len(one) + 1, len(other) + 1)

    found = align(ones * copies, others * copies, edits, lambda word: -2)
    assert found[: len(pairs)] == pytest.approx(list(map(plain, ones, others)), abs=0.01)
