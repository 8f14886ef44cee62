"""Text that decodes well and still is not the text that its writer saw.

Before Unicode, Indian scripts were typed with fonts that drew their letters in place of Latin ones.
"""

import re

LEAST_WORDS = 8
"""Fewer are too few to judge by."""

_FONTS = {
    "Kruti Dev": "ds dh dk dks esa gS gSA gSa gSaA vkSj ls ij us fd Hkh ugha Fkk fy, ;g ,d",
    "Bijoy (SutonnyMJ)": "Ges K‡i n‡q †_‡K Rb¨ GB bv wZwb Avwg Avi GK Zvi Kiv e‡jb n‡e mv‡_",
}
"""Each font's commonest words, as the keys that type them."""
_FONT_WORD_SHARE = 0.1
"""A text is in a font if those make up this share of its words. English has a few of them by chance."""
_GLYPH_IN_WORD = re.compile(r"[¡-¬®-³µ¶¸-¿×÷ƒˆ˜†‡‰‹›™]\w|\w[¡-¬®-±µ¶¸-º¼-¿×÷ƒˆ˜†‡‰]|[\ue000-\uf8ff]{2}")
_TWICE_ENCODED = re.compile("à[¤-µ]")
_OTHER_SCRIPT = re.compile("[\u0370-\u1dff]")


def legacy_form(text: str) -> str | None:
    """What is wrong with a file's opening text and how to mend it, or `None` if nothing is."""
    words = text.split()
    if len(_OTHER_SCRIPT.findall(text)) > len(words):
        return None
    if len(_TWICE_ENCODED.findall(text)) > max(len(words), 2):
        return "its UTF-8 was once read as Windows-1252 and saved so (as in 'à¤•'). Go back to the original file."
    if sum("???" in word for word in words) > max(len(words) / 4, 1):
        return "its letters were lost, as '???', when it was saved in a legacy encoding. Save the original as UTF-8."
    if len(words) < LEAST_WORDS:
        return None
    for font, commonest in _FONTS.items():
        found = list(filter(set(commonest.split()).__contains__, words))
        if len(set(found)) > 2 and len(found) > _FONT_WORD_SHARE * len(words):
            return f"the text seems to be typed in the legacy font {font}. Convert it to Unicode first."
    if 3 * sum(bool(_GLYPH_IN_WORD.search(word)) for word in words) > len(words):
        return "the text seems to be typed in a legacy font, such as Anu or Bijoy. Convert it to Unicode first."
    return None
