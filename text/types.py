"""The three name types, and the other ways in which files spell them."""

PER, LOC, ORG = NAME_TYPES = ("PER", "LOC", "ORG")
NOT_A_NAME = "NONE"
"""The type of a negative example: a seed, a pattern or a span that is known to be no name."""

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


def seed_type(kind: str) -> str:
    """The type that a person means by this spelling: `canonical_type`, with `O` and `OTHER` read as `NONE`."""
    kind = canonical_type(kind)
    return NOT_A_NAME if kind in ("O", "OTHER") else kind
