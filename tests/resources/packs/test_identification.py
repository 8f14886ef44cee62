import lzma

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.resources import identify_language
from naamkosh.resources.packs.mismatch import LanguageWatch
from naamkosh.resources.packs.pack import pack_codes
from naamkosh.resources.packs.scripts import main_script

SENTENCES = {
    "as": "মই কাইলৈ দেউতাৰ লগত বজাৰলৈ যাম।",
    "bn": "আমি কাল বাবার সঙ্গে বাজারে যাব।",
    "hi": "मैं कल पिता के साथ बाज़ार जाऊँगा और फल लाऊँगा।",
    "mr": "मी उद्या वडिलांसोबत बाजारात जाणार आहे.",
    "ne": "म भोलि बुबासँग बजार जान्छु र फलफूल ल्याउने छु।",
    "ur": "میں کل اپنے والد کے ساتھ بازار جاؤں گا۔",
}
OTHERS = {
    "Arabic": "ذهب الولد إلى المدرسة في الصباح ثم عاد إلى البيت مع أخيه بعد أن انتهت الدروس.",
    "Persian": "من فردا با پدرم به بازار می‌روم و از آنجا برای خانه میوه و نان می‌خرم که تازه است.",
    "Persian, in words that Urdu has too": "که نام و نشان به تا خود هم",
    "Sanskrit": "रामः पितुः आज्ञया सीतया लक्ष्मणेन च सह वनम् अगच्छत्। तत्र सः मुनीनाम् आश्रमेषु अवसत्। ततः रावणः "
    "सीताम् अहरत्। वानराः समुद्रे सेतुम् अरचयन् इति वाल्मीकिः अलिखत्।",
    "Manipuri": "ঐখোয়গী লৈবাক্তা মী কয়া অমা লৈ অমসুং মখোয়না লৌউ শিংউবগী থবক তৌই। ঙসি অঙাংশিংনা লাইরিক "
    "তম্নবা চৎখি অদুবু নোং কন্না চুবনা মরম ওইদুনা য়ুমদা হল্লকখি হায়না ফোঙদোকখ্রে।",
}


@pytest.mark.parametrize("code", SENTENCES)
def test_languages_that_share_a_script_are_told_by_one_sentence(code):
    assert identify_language(SENTENCES[code])[::2] == (code, "words")


@pytest.mark.parametrize("repeats", [1, 10])
@pytest.mark.parametrize("language", OTHERS)
def test_a_language_without_a_pack_is_not_passed_off_as_one_with(language, repeats):
    found = identify_language(" ".join([OTHERS[language]] * repeats))
    assert found.evidence in ("", "nearest")
    assert found.code != "ur"


@pytest.mark.parametrize("code", [*pack_codes(), "sw", "ha"])
def test_real_text(shared, code):
    with lzma.open(min((shared / "data" / "raw" / code).iterdir()), "rt", encoding="utf-8") as file:
        assert identify_language(file.read(20_000)).code == (code if code in pack_codes() else "")


@pytest.mark.parametrize(
    ("text", "script"), [("ᱥᱟᱱᱛᱟᱲᱤ", "Ol_Chiki"), ("ଓଡ଼ିଶା IT", "Oriya"), ("12 ?", ""), ("ab नद", "")]
)
def test_scripts_have_unicodes_names(text, script):
    assert main_script(text) == script


@given(st.text() | st.text(st.characters(min_codepoint=0x900, max_codepoint=0x9FF)))
def test_any_text_gets_a_pack_of_its_script_or_none(text):
    found = identify_language(text)
    assert found.code in ("", *pack_codes())
    assert bool(found.code) == bool(found.evidence)


@pytest.mark.parametrize(
    ("language", "names", "text", "said"),
    [
        ("hi", (), SENTENCES["mr"], "trained on Hindi, but the text seems to be in Marathi"),
        ("bn", (), SENTENCES["as"], "seems to be in Assamese"),
        ("te", (), "This is plain English.", "seems to be in Latin script"),
        ("sw", ["dar es salaam"], SENTENCES["ur"], "trained on Latin script, but the text seems to be in Urdu"),
    ],
)
def test_a_model_warns_once_of_another_language(caplog, language, names, text, said):
    watch = LanguageWatch(language, names)
    for _ in range(5):
        watch.see(text)
    assert caplog.text.count(said) == len(caplog.records) == 1


@pytest.mark.parametrize(
    ("language", "text"), [*SENTENCES.items(), ("te", "ISRO"), ("te", "The ISRO chairman వచ్చారు"), ("", "a b c d")]
)
def test_a_model_is_silent_on_its_own_language(caplog, language, text):
    LanguageWatch(language).see(text)
    assert not caplog.records
