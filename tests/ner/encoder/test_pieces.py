"""What a pretrained model is given of each word."""

import json
import unicodedata
from dataclasses import replace

import pytest

from naamkosh.ner import Encoder
from naamkosh.ner.encoder.cache import keeping_vectors
from naamkosh.ner.encoder.checkpoint import Checkpoint
from naamkosh.ner.encoder.pieces import WordPieces
from naamkosh.ner.model.serialisation import flatten, rebuild
from naamkosh.text.corpus import Corpus

pytestmark = pytest.mark.usefixtures("extra")

# The first word ends in one character for a letter with a nukta, and the second has its vowel sign in two parts.
AS_TYPED = ["সম\u09df", "ক\u09c7\u09beন"]
COMPOSED = [unicodedata.normalize("NFC", word) for word in AS_TYPED]


def bert(folder, words, **settings):
    from transformers import BertConfig, BertModel, BertTokenizer

    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "a", *words]
    BertTokenizer(vocab={piece: number for number, piece in enumerate(pieces)}, **settings).save_pretrained(folder)
    sizes = {"hidden_size": 8, "intermediate_size": 8, "num_attention_heads": 2, "num_hidden_layers": 1}
    BertModel(BertConfig(vocab_size=len(pieces), **sizes)).save_pretrained(folder)
    return folder


def pieces_of(folder, word):
    pieces = WordPieces(Checkpoint.find(folder), normalises=True)
    return pieces.tokeniser.convert_ids_to_tokens(pieces.split([word])[word])


def test_spellings_that_unicode_calls_equal_get_the_same_vectors_except_in_a_released_model(tmp_path):
    encoder = Encoder.load(bert(tmp_path / "model", COMPOSED, do_lower_case=False))
    saved = flatten(encoder, {})
    del saved["fields"]["normalises"]
    released = rebuild(saved, {})
    assert released == replace(encoder, normalises=False)
    with keeping_vectors():
        for each, are_equal in (encoder, True), (released, False):
            assert (each.vectors(Corpus.of([AS_TYPED])) == each.vectors(Corpus.of([COMPOSED]))).all() == are_equal


def test_an_albert_with_only_a_sentencepiece_file_keeps_its_vowel_signs(tmp_path):
    sentencepiece = pytest.importorskip("sentencepiece", reason="needs the extra naamkosh[encoder]")
    with (tmp_path / "spiece.model").open("wb") as file:
        sentencepiece.SentencePieceTrainer.train(
            sentence_iterator=iter(["गुरु तुलसी कुमार दिल्ली गए"] * 20),
            model_writer=file,
            vocab_size=40,
            hard_vocab_limit=False,
            pad_id=0,
            unk_id=1,
            bos_id=-1,
            eos_id=-1,
            control_symbols=["[CLS]", "[SEP]", "[MASK]"],
            num_threads=1,
            minloglevel=2,
        )
    (tmp_path / "config.json").write_text(json.dumps({"model_type": "albert"}))
    assert "".join(pieces_of(tmp_path, "तुलसी")) == "▁तुलसी"


@pytest.mark.parametrize("known", ["bogota", "bogotá"])
def test_accents_stay_only_if_the_vocabulary_has_them(tmp_path, known):
    assert pieces_of(bert(tmp_path, [known]), "Bogotá") == [known]


def test_many_unknown_words_earn_one_warning(tiny, caplog):
    pieces = WordPieces(Checkpoint.find(tiny), normalises=True)
    pieces.split(["known", "।", "১২"] * 100 + ["ঢাকা"])
    assert not caplog.messages
    for _ in range(2):
        pieces.split(["ঢাকা"] * 99)
    (warning,) = caplog.messages
    assert "50% of the words, such as 'ঢাকা', are unknown" in warning
