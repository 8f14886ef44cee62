import random

import pytest

from naamkosh.db import Name, Seed
from naamkosh.db.texts import StoredText
from naamkosh.resources.growing.growth import Growth, judge_candidate
from naamkosh.runtime import NaamkoshError
from naamkosh.text.raw import corpus_of_text

DRUGS = ["aspirin", "Codeine", "morphine", "insulin", "folic acid", "beta-carotene"]
ILLS = ["fever", "asthma", "gout", "mumps", "cholera", "malaria"]


@pytest.fixture
def clinic(store):
    draw = random.Random(0)
    frames = [
        "She swallowed {0} daily.",
        "Doctors prescribe {0}, sometimes.",
        "He caught {1} there.",
        "Rain spreads {1}.",
    ]
    lines = [draw.choice(frames).format(draw.choice(DRUGS), draw.choice(ILLS)) for _ in range(300)]
    store.texts.add([StoredText("corpus", "a.txt", corpus_of_text("\n".join(lines)))])
    store.seeds.add(
        [Seed("aspirin", "DRUG"), Seed("insulin", "DRUG"), Seed("not in the text", "DRUG"), Seed("gout", "ILL")]
    )
    return store


def offered(growth, kind, count=10, **more):
    return [candidate.text for candidate in growth.candidates(kind, count, **more)]


def test_the_answers_lead_to_the_rest_of_a_type_and_nothing_is_asked_twice(clinic):
    growth, asked = Growth(clinic), []
    for _ in range(4):
        for text in offered(growth, "drug", 2):
            judge_candidate(clinic, text, "DRUG", text in DRUGS)
            asked.append(text)
    assert len(set(asked)) == 8
    assert set(asked) >= {"Codeine", "morphine", "folic acid"}
    later = offered(growth, "DRUG", 99)
    assert {*asked, *later} & {"aspirin", "gout", "beta-carotene"} == {"beta-carotene"}
    (first,) = offered(growth, "DRUG", 1)
    assert first not in offered(growth, "DRUG", passed_over=[first])


def test_what_is_wrong_for_one_type_stays_open_to_another(clinic):
    clinic.names.replace("patterns", [Name("fever", "DRUG", 0.6, "patterns"), Name("mumps", "ILL", 0.6, "patterns")])
    for text in "fever", "mumps":
        judge_candidate(clinic, text, "DRUG", False)
    assert [name.name for name in clinic.names.all()] == ["mumps"]
    growth = Growth(clinic)
    assert {"fever", "mumps"} <= set(offered(growth, "ILL")) - set(offered(growth, "DRUG", 99))
    judge_candidate(clinic, "fever", "ILL", True)
    assert clinic.decisions.on("name")["fever"].type == "ILL"
    judge_candidate(clinic, "fever", "ILL", None)
    assert not clinic.decisions.on("name")["fever"].accepted
    judge_candidate(clinic, "fever", "DRUG", None)
    assert (clinic.decisions.on("name"), clinic.exclusions.keys()) == ({}, {"mumps"})


@pytest.mark.parametrize("text", ["one", "one two", "a b. c d"])
def test_a_tiny_text_has_few_candidates(store, text):
    store.texts.add([StoredText("corpus", "a.txt", corpus_of_text(text))])
    store.seeds.add([Seed("one", "WORD")])
    assert all(each in text and each != "one" for each in offered(Growth(store), "WORD"))


def test_what_is_missing_is_named(clinic):
    for kind, message in ("FISH", "no seeds"), ("other", "No name can have"):
        with pytest.raises(NaamkoshError, match=message):
            Growth(clinic).candidates(kind)
    clinic.texts.clear()
    with pytest.raises(NaamkoshError, match="holds no text"):
        Growth(clinic)
