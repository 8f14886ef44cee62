"""Labelled files that are easily misread without a word."""

import json

import pytest

from naamkosh.runtime import NaamkoshError
from naamkosh.text.formats.parsed import SEVERAL_TYPES
from naamkosh.text.labelled import read_labelled

TEXT = "श्रीमती मीरा जोशी आज नागपुर पहुँचीं"
WORDS = TEXT.split()
TAGS = ["O", "B-PER", "I-PER", "O", "B-LOC", "O"]
NAMES = [("मीरा जोशी", "PER"), ("नागपुर", "LOC")]


def columns(template="{}\t{}", tags=TAGS):
    return "".join(template.format(*row, n=n) + "\n" for n, row in enumerate(zip(WORDS, tags, strict=True), 1))


def conllu(*names):
    return columns("{n}\t{}" + "\t_" * 7 + "\t{}", names)


def spans(*given):
    return json.dumps({"text": TEXT, "label": given}) + "\n"


@pytest.fixture
def read(tmp_path):
    def read_text(text, **options):
        (tmp_path / "labelled").write_text(text, "utf-8")
        return read_labelled(tmp_path / "labelled", **options)

    return read_text


def names_in(labelled):
    return [(" ".join(words[start:end]), kind) for words, spans in labelled.sentences for start, end, kind in spans]


FILES = {
    "text and tags": json.dumps([TEXT, TAGS]),
    "text and tags for its marks": json.dumps([TEXT + "।", [*TAGS, "O"]]),
    "tokens and tags": json.dumps([WORDS, TAGS]),
    "pairs": json.dumps([list(zip(WORDS, TAGS, strict=True))]),
    "the sentence above": f"{TEXT}\n{columns()}",
    "the sentence above spaces": f"{TEXT}\n{columns('{} {}')}\nवह आई\nवह O\nआई O\n",
    "numbers above": f"Sentence no 1\n{columns()}\nSentence no 2\nवह\tO\n",
    "a fence": f"```tsv\n{columns()}```\n",
    "a space for the dash": columns().replace("-", " "),
    "missing sentence numbers": "sentence,word,tag\n1.0" + columns("NaN,{},{}").removeprefix("NaN"),
    "NameTag": conllu("_", "NE=PER_1", "NE=PER_1-LOC_2", "_", "NE=LOC_3", "_"),
    "graphemes": spans([4, 9, "PER"], [13, 17, "LOC"]),
    "graphemes with split conjuncts": spans([5, 10, "PER"], [14, 18, "LOC"]),
}


@pytest.mark.parametrize("name", FILES)
def test_the_names_are_found(read, name):
    assert names_in(read(FILES[name])) == NAMES


@pytest.mark.parametrize("template", ["{} {}", "{} -X- _ {}", "{} NNP B-NP {}", "{} {} _", "{}\t{}"])
def test_a_type_keeps_its_spaces(read, template):
    tags = [tag.replace("PER", "Name of Person").replace("LOC", "Name of Place") for tag in TAGS]
    assert [kind for _, kind in names_in(read(columns(template, tags)))] == ["Name of Person", "Name of Place"]


@pytest.mark.parametrize("tags", ["OBIOBO", "obiobo", "OBEOSO"])
def test_bare_prefixes_are_one_type(read, tags):
    assert names_in(read(columns(tags=tags))) == [(name, "ENTITY") for name, _ in NAMES]


def test_names_that_touch_stay_apart_by_their_numbers(read):
    assert len(names_in(read(conllu("_", "NE=PER_1", "NE=PER_2", "_", "_", "_")))) == 2


def test_a_multi_word_token_keeps_the_name_on_its_range_line(read):
    rows = [("1-2", "Goalo", "ner=S-LOC"), ("1", "Goa", "_"), ("2", "lo", "_"), ("3", "undi", "ner=O")]
    (sentence,) = read("".join(f"{place}\t{word}" + "\t_" * 7 + f"\t{tag}\n" for place, word, tag in rows)).sentences
    assert sentence == (["Goalo", "undi"], [(0, 1, "LOC")])


@pytest.mark.parametrize(
    "text",
    [
        spans([8, 17, "PER"], [21, 27, ["LOC", "ORG"]]),
        spans([8, 17, "PER"], [21, 27, "LOC"], [21, 27, "ORG"]),
        columns().replace("B-LOC", "B-LOC|B-ORG"),
    ],
)
def test_a_second_label_is_counted(read, text):
    assert (names_in(labelled := read(text)), labelled.repairs) == (NAMES, {SEVERAL_TYPES: 1})


@pytest.mark.parametrize(
    ("labelled", "is_partial"), [("10000", True), ("1111111100000", True), ("0000011111", True), ("1010011001", False)]
)
def test_a_partly_labelled_file_is_told_of_and_can_be_cut_down(read, caplog, labelled, is_partial):
    text = "".join(spans([8, 17, "PER"]) if flag == "1" else spans() for flag in labelled)
    assert len(read(text).sentences) == len(labelled)
    assert ("--skip-unlabelled" in caplog.text) == is_partial
    assert len(read(text, skip_unlabelled=True).sentences) == labelled.count("1")


def test_a_few_texts_whose_tags_do_not_fit_are_left_out_and_many_are_refused(read):
    right, wrong = (json.dumps([TEXT, tags]) + "\n" for tags in (TAGS, [*TAGS, "O"]))
    assert list(read(20 * right + wrong).repairs.values()) == [1]
    with pytest.raises(NaamkoshError, match="line 2: 6 tokens, but 7 tags"):
        read(right + wrong)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (spans([None, 17, "PER"]), "line 1: the span .* lacks"),
        (f"Labelled news\t\n\n{columns()}", "line 1: no tag after the word 'Labelled'"),
        ('{"text": null, "label": [[0, 1, "X"]]}', "but no text"),
    ],
)
def test_a_broken_record_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(NaamkoshError, match=cause):
        read(text)
