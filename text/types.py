"""The three name types, and the other ways in which files spell them."""

PER, LOC, ORG = NAME_TYPES = ("PER", "LOC", "ORG")

_SPELLINGS = {
    PER: ("NEP", "PERS", "PERSON", "PERSONS", "PEOPLE"),
    LOC: ("NEL", "LOCATION", "LOCATIONS", "PLACE", "PLACES", "GPE"),
    ORG: ("NEO", "ORGANISATION", "ORGANISATIONS", "ORGANIZATION", "ORGANIZATIONS"),
}
_CANONICAL = {spelling: kind for kind, spellings in _SPELLINGS.items() for spelling in spellings}


def canonical_type(kind: str) -> str:
    """`PER`, `LOC` or `ORG` for any spelling of these; a user's own type in capitals."""
    capitals = "_".join(kind.upper().split())
    return _CANONICAL.get(capitals, capitals)
