"""What the papers read off a part-of-speech tag, for the BIS, IIIT, IIT Kharagpur and Universal tag sets."""

import re

NOMINAL, POSTPOSITION, OTHER = "Nominal", "PREP", "Other"

_PROPER = re.compile(r"(?:N_)?NNPC?|NP|PROPN")
_NOMINAL = re.compile(r"(?:N_)?NN.*|NC|NP|NOUN|PROPN|XC")
_POSTPOSITION = re.compile(r"PSP|PREP|PP|ADP")


def coarse_tag(tag: str) -> str:
    """`Nominal`, `PREP` or `Other` (Ekbal and Bandyopadhyay, 2008, section 3.1)."""
    return NOMINAL if _NOMINAL.fullmatch(tag) else POSTPOSITION if _POSTPOSITION.fullmatch(tag) else OTHER


def is_proper(tag: str) -> bool:
    """Whether the tag is that of a proper noun, or of an early word of a compound one."""
    return _PROPER.fullmatch(tag) is not None


def continues_proper(tag: str) -> bool:
    """Whether the tag is `NNPC`, which needs a proper noun after it."""
    return tag.endswith("NNPC")
