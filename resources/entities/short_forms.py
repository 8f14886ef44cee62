"""Surnames, shortened names and acronyms, which join their full names where the text uses them together."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from .grammar import NameGrammar
from .groups import NAME_KINDS, Group, Groups
from .listed_forms import likeliest_owner
from .spelling import loose_key
from .usage import Usage

REACH = 600
"""Tokens: about the length of a news story. A short name refers back no further to its full name."""
LEAST_ANCHORED = 0.3
"""A name is a short form only if this share of its mentions follow a longer name that holds it."""
DOMINANCE = 0.8
"""It is one entity's alone if this share of those follow that entity's name."""
LONGEST_NAME = 8
"""Words. The parts of a longer name are not looked for."""


def parts_of(key: str) -> Iterator[str]:
    """The `loose_key` of each run of a name's words that is not the whole name."""
    words = [loose for word in key.split() if (loose := loose_key(word))]
    for size in range(1, len(words) if len(words) <= LONGEST_NAME else 0):
        yield from ("".join(words[start : start + size]) for start in range(len(words) - size + 1))


def join_short_forms(groups: Groups, usage: Usage, grammar: NameGrammar) -> None:
    """Dissolve each group that is only a short form of others. A surname that people share becomes a form of each."""
    owners = {key: likeliest_owner(groups, key) for key in dict.fromkeys(usage.keys)}
    mentions = [owners[key] for key in usage.keys]
    heirs: dict[Group, Group] = {}

    def current(longer: Counter[Group], short: Group) -> Counter[Group]:
        found = Counter[Group]()
        for group, times in longer.items():
            while group in heirs:
                group = heirs[group]
            if group in groups and group is not short:
                found[group] += times
        return found

    def join(short: Group, longer: Counter[Group], kind: str) -> bool:
        best, times = longer.most_common(1)[0]
        if is_joined := times >= DOMINANCE * longer.total():
            groups.dissolve(short, {best: 1.0}, kind)
            heirs[short] = best
        return is_joined

    totals, anchors = Counter(mentions), _antecedents(mentions, usage, grammar)
    for short in sorted(anchors, key=lambda group: -len(group.entity.name)):
        longer = current(anchors[short], short)
        is_short = longer.total() >= LEAST_ANCHORED * totals[short]
        if is_short and not join(short, longer, "short") and _is_part_of_names(short, grammar):
            groups.dissolve(short, {group: times / longer.total() for group, times in longer.items()}, "short")
    for short, defined in _definitions(mentions, usage, grammar).items():
        if short in groups and (longer := current(defined, short)):
            join(short, longer, "acronym")


def _is_part_of_names(group: Group, grammar: NameGrammar) -> bool:
    """Whether a group is one word of people's names, which is nobody by itself."""
    return grammar.is_personal(group.entity.type) and " " not in grammar.bare(next(iter(group.forms)))


def _antecedents(mentions: list[Group | None], usage: Usage, grammar: NameGrammar) -> dict[Group, Counter[Group]]:
    """For each group that is not firm, how often its mentions follow each longer name that holds its own."""
    parts: dict[Group, set[str]] = {}
    wholes: dict[Group, str] = {}
    for group in filter(None, dict.fromkeys(mentions)):
        keys = [key for key, form in group.forms.items() if form.kind in NAME_KINDS] or list(group.forms)
        is_personal = grammar.is_personal(group.entity.type)
        if is_personal or grammar.hierarchy.facts(group.entity.type).has_acronyms:
            parts[group] = {part for key in keys for part in parts_of(key)}
            if not group.is_firm:
                bare = (grammar.bare(key) if is_personal else key for key in keys)
                wholes[group] = loose_key(min(bare, key=len))
    last: dict[tuple[str, str], tuple[Group, int, int]] = {}
    found: dict[Group, Counter[Group]] = {}
    for mention, start, document in zip(mentions, usage.starts, usage.documents, strict=True):
        if mention not in parts or mention is None:
            continue
        kind, whole = mention.entity.type, wholes.get(mention, "")
        longer, place, its_document = last.get((kind, whole), (mention, 0, 0))
        if is_short := longer is not mention and its_document == document and start - place <= REACH:
            found.setdefault(mention, Counter())[longer] += 1
        for part in parts[mention]:
            # `Dr Yunus` after `Muhammad Yunus` does not take the full name's place.
            last[kind, part] = (longer if is_short and part == whole else mention), start, document
        if is_short:
            last[kind, whole] = longer, start, document
    return found


def _definitions(mentions: list[Group | None], usage: Usage, grammar: NameGrammar) -> dict[Group, Counter[Group]]:
    """For each acronym that is not firm, how often it stands in brackets straight after each long form."""
    found: dict[Group, Counter[Group]] = {}
    for number, (long, short) in enumerate(pairwise(mentions)):
        end = usage.ends[number]
        if not (long and short) or short.is_firm or usage.starts[number + 1] != end + 1 or usage.word_at(end) != "(":
            continue
        can_be_abbreviated = " " in usage.keys[number] and not grammar.is_personal(long.entity.type)
        if can_be_abbreviated and grammar.fit(long.entity.type, short.entity.type):
            text, key = usage.word_at(end + 1), usage.keys[number + 1]
            has_acronyms = grammar.hierarchy.facts(short.entity.type).has_acronyms
            if grammar.acronyms.abbreviates(text, key, usage.keys[number], by_shape=has_acronyms):
                found.setdefault(short, Counter())[long] += 1
    return found
