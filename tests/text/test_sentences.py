import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.resources.packs.pack import load_pack
from naamkosh.text.rules import TEXT_RULES
from naamkosh.text.sentences import MAX_SENTENCE_LENGTH, sentence_ranges, sentence_tokens, sentence_words


@pytest.mark.parametrize(
    ("language", "sentences"),
    [
        ("hi", ['वह जि. पटना में "रुको!" बोला।']),
        ("bn", ["ডা. সাহেব ঢাকায় থাকেন।"]),
        ("bn", ["এটি নদী।[২]", " ওটি শহর।"]),
        ("bn", ["এটি নদী৷", " ওটি শহর|", "সেটি গ্রাম"]),
        ("hi", ["वे दिल्ली गए.", " डॉ . राम नहीं आए?", " ठीक है"]),
        ("hi", ['उसने कहा "चलो।"', " वे गए।", '"रुको" वह बोला']),
        ("te", ["కె.సి.ఆర్. వచ్చారు.", "ఆయన 3.5 గంటలు.. మాట్లాడారు."]),
        ("te", ["మొదటి వరుస\n", "రెండో వరుస"]),
        (None, ["திரு. ச. வே. ராமன் பேசினார்.", " எம். எஸ். மணி வந்தார்."]),
        (None, ["डॉ. ए. पी. जे. कलाम का घर यहाँ है.", " वह आई.", " फिर आई. के. गुजराल ने पी. टी. आई. से कहा."]),
        (None, ["ఎన్. టి. రామారావు వచ్చారు.", " అడిగారు."]),
        (None, ["આ ઘર છે.", " એમ. કે. ગાંધી આવ્યા."]),
        (None, ["ایم۔ اے۔ جناح نے بات کی۔", "وہ آئی۔", " پھر پی۔ٹی۔آئی۔ نے کہا۔"]),
        (None, ["Dr. Rao met Mrs. Sen at Rao's.", " See https://example.org/?a=1!b now.", " Done"]),
        (None, ["ᱟᱢ ᱪᱮᱫ ᱾", " ꯑꯩ ꯆꯠꯂꯤ꯫", " ሰላም ነው።", " Բարև։", " end"]),
        (None, ["J. Nehru read example.com daily.", " Then he slept."]),
        (None, ["Asha left Deccan Mills Pvt. Ltd. in May.", " Tata Mfg. Co. and Hosp. staff met the BJP.", " Done"]),
        (None, ["He saw Rao.", " iPhones sold in Chandigarh.", " then it rained."]),
        (None, ["காங். தலைவர் செப். 5 அன்று வந்தார்.", " அது அவர் தான்.", " சரி"]),
        (None, ["ప్రొఫ్. రావు యమ్. సీత జెన్. కె. రాజు వచ్చారు సార్.", " సరే"]),
        (None, ["एक्स्. वाई. शर्मा आए।"]),
    ],
)
def test_sentences(language, sentences):
    text = "".join(sentences)
    found = [text[start:end] for start, end in sentence_ranges(text, load_pack(language).abbreviations)]
    assert [sentence for sentence in found if sentence] == sentences


def test_text_without_punctuation_is_cut_into_pieces():
    assert [len(words) for words in sentence_words("పదం " * (MAX_SENTENCE_LENGTH + 3))] == [MAX_SENTENCE_LENGTH, 3]


def test_models_of_format_2_keep_their_sentence_ends():
    assert len(list(TEXT_RULES[2].sentence_words("Deccan Mills Pvt. Ltd. grew", frozenset()))) == 3


@given(st.text('রাম১ ।.!?"[]\n'))
def test_offsets_hold_across_sentences(text):
    sentences = list(sentence_tokens(text))
    assert [[text[token.start : token.end] for token in tokens] for tokens in sentences] == list(sentence_words(text))
