"""What the codes of types stand for, so that a page can explain them where they stand."""

from ..text.types import canonical_type

_MEANINGS = {
    "PER": "person",
    "LOC": "place",
    "ORG": "organisation",
    "MISC": "other name",
    "TIM": "time",
    # The tag set of IJCNLP-08, which later Indian corpora took over. NEP, NEL and NEO are spellings of the first three.
    "NED": "designation",
    "NEA": "abbreviation",
    "NEB": "brand",
    "NETP": "title of a person",
    "NETO": "title of a work",
    "NETI": "time",
    "NEN": "number",
    "NEM": "measure",
    "NETE": "technical term",
    "NEAR": "artefact",
}


def describe_type(kind: str) -> str:
    """A type's meaning in plain words. It is empty where the type's name says as much, or is a user's own."""
    meaning = _MEANINGS.get(canonical_type(kind), "")
    return "" if meaning == kind.lower() else meaning
