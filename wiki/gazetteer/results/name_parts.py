"""The clue lists that Gorla et al. (2020, section 3.3.5) picked by hand from their gazetteers."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import regex

from ....db.names import Name
from ....resources.packs.pack import Pack
from ....text.tokens import is_word
from ....text.types import BUILT_IN, TypeHierarchy
from .names import REDIRECT

LEAST_NAMES = 3
"""Names that must show a clue."""
LEAST_SHARE = 0.7
"""Of the names that have a clue's word or ending, the share that must have it in the clue's type and place."""
PART_SHARE = 0.3
"""The same for the parts of people's names, many of which stand in several places."""
RARE = 500
"""A head word or an ending is listed only if at least one in this many of a type's names has it."""
SUFFIX_LENGTHS = range(2, 5)
"""In graphemes, so that no suffix starts with a vowel sign."""
SUFFIX_PERCENT = 1
"""A last word that ends this share of people's names, as రెడ్డి does, is a suffix."""

_GRAPHEME = regex.compile(r"\X")

Words = tuple[str, ...]


def derive_clues(names: Iterable[Name], pack: Pack, hierarchy: TypeHierarchy) -> dict[str, dict[str, float]]:
    """Each list's words, scored by the smoothed share of their uses that fit the list. A subtype counts as its root."""
    by_type: dict[str, set[Words]] = {kind: set() for kind in BUILT_IN}
    roots = {kind.name: hierarchy.root(kind.name) for kind in hierarchy}
    aliases: set[Words] = set()
    for name in names:
        if words := tuple(filter(is_word, name.key.split())):
            by_type.setdefault(roots.get(name.type, name.type), set()).add(words)
            if REDIRECT in (name.evidence or ()):
                aliases.add(words)
    everyone = {name for kind, facts in BUILT_IN.items() if facts.is_personal for name in by_type[kind]}
    people = {name for name in everyone if len(name) > 1}
    uses = Counter(word for kind in by_type.values() for name in kind for word in set(name))
    # Titles leave out what redirects put before a name, such as `Dr`.
    prefixes = _telling(
        Counter(name[0] for name in people & aliases if name[1:] in people and name[1:] not in aliases), uses
    )
    people = {name[1:] if name[0] in prefixes and len(name) > 2 else name for name in people}
    in_people = Counter(word for name in everyone for word in set(name))
    personal = {word for word, count in in_people.items() if count >= LEAST_SHARE * uses[word] and len(word) > 2}
    firsts, middles, lasts = (
        _telling(
            Counter(word for name in people for word in name[place] if word in personal), uses, PART_SHARE, least=2
        )
        for place in (slice(1), slice(1, -1), slice(-1, None))
    )
    firsts = {word: score for word, score in firsts.items() if word not in prefixes}
    surnames, first_names = (firsts, lasts) if _surname_leads(people, pack) else (lasts, firsts)
    common = max(LEAST_NAMES, len(people) * SUFFIX_PERCENT // 100)
    person_ends = Counter(name[-1] for name in people if len(name) > 2)
    lists = {
        "surnames": surnames,
        "first_names": first_names,
        "middle_names": middles,
        "person_prefixes": prefixes,
        "person_suffixes": {word: score for word, score in lasts.items() if person_ends[word] >= common},
    }
    for kind, facts in BUILT_IN.items():
        lists |= {facts.ending_list: _endings(by_type, kind)} if facts.ending_list else {}
        lists |= {facts.head_list: _head_words(by_type, kind)} if facts.head_list else {}
    return {title: words for title, words in lists.items() if words}


def _telling(
    fitting: Mapping[str, int], uses: Mapping[str, int], share: float = LEAST_SHARE, least: int = LEAST_NAMES
) -> dict[str, float]:
    return {
        clue: round(min(count / (uses[clue] + 1), 1), 4)
        for clue, count in sorted(fitting.items())
        if count >= least and count >= share * uses[clue]
    }


def _surname_leads(people: Iterable[Words], pack: Pack) -> bool:
    """Whether the surnames that the pack knows mostly stand first, as in Telugu. Without a pack they stand last."""
    known = pack.clues.get("surnames", frozenset())
    return sum((name[0] in known) - (name[-1] in known) for name in people) > 0


def _head_words(by_type: Mapping[str, set[Words]], kind: str) -> dict[str, float]:
    """Words such as `district` and `university`: they end many names of a type, and are no name alone."""
    alone = {name[0] for names in by_type.values() for name in names if len(name) == 1}
    ends = {other: Counter(name[-1] for name in names if name[-1] not in alone) for other, names in by_type.items()}
    return _telling(ends[kind], sum(ends.values(), Counter()), least=max(LEAST_NAMES, len(by_type[kind]) // RARE))


def _endings(by_type: Mapping[str, set[Words]], kind: str) -> dict[str, float]:
    """Endings such as -పురం and -পুর, of which only the shortest telling form is kept.

    Types differ greatly in size, so each counts by the share of its words that have the ending.
    """
    words = {other: {word for name in names for word in name} for other, names in by_type.items() if names}
    counts = {other: Counter(end for word in own for end in _suffixes(word)) for other, own in words.items()}
    if kind not in counts or len(counts) < 2:
        return {}
    least = max(LEAST_NAMES, len(words[kind]) // RARE)
    shares = {
        end: count
        / len(words[kind])
        / sum((counts[other][end] + (other == kind)) / len(words[other]) for other in words)
        for end, count in counts[kind].items()
        if count >= least
    }
    telling = {end: round(share, 4) for end, share in sorted(shares.items()) if share >= LEAST_SHARE}
    return {end: share for end, share in telling.items() if not any(part in telling for part in _suffixes(end))}


def _suffixes(word: str) -> Sequence[str]:
    graphemes = _GRAPHEME.findall(word)
    return ["".join(graphemes[-length:]) for length in SUFFIX_LENGTHS if length < len(graphemes)]
