"""Surnames, shortened names and acronyms, which join their full names where the text uses them together."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from .grammar import NameGrammar
from .groups import NAME_KINDS, Group, Groups
from .inflection import LONG_STEM
from .listed_forms import likeliest_owner
from .spelling import LONGEST_NAME, loose_key, parts_of
from .usage import Usage

REACH = 600
"""Tokens: about the length of a news story. A short name refers back no further to its full name."""
LEAST_ANCHORED, LEAST_ANCHORED_HEAD = 0.3, 0.7
"""A name is a short form only if this share of its mentions follow a longer name that holds it. The end of an
organisation's name, such as `foreign ministry`, fits many, and needs the higher share."""
DOMINANCE = 0.8
"""It is one entity's alone if this share of those follow that entity's name."""
CLIPPED = 2
"""Characters that a long given name may lose when it stands alone, as `Mostafizur` does in `Mostafiz`."""

Partners = dict[Group, Counter[Group]]
"""For some groups, how often their mentions point to each other group."""


class _Mention(NamedTuple):
    group: Group
    start: int
    document: int

    def reaches(self, other: "_Mention") -> bool:
        is_near = self.document == other.document and abs(other.start - self.start) <= REACH
        return is_near and self.group is not other.group


class ShortForms:
    """Dissolves each group that is only another's short form. A surname that people share becomes a form of each."""

    def __init__(self, groups: Groups, usage: Usage, grammar: NameGrammar) -> None:
        self._groups, self._usage, self._grammar, self._heirs = groups, usage, grammar, dict[Group, Group]()
        owners = {key: likeliest_owner(groups, key) or groups.nothing for key in dict.fromkeys(usage.keys)}
        self._mentions = list(map(_Mention, map(owners.__getitem__, usage.keys), usage.starts, usage.documents))
        self._totals = Counter(mention.group for mention in self._mentions)
        self._keys = {group: self._bare_key(group) for group in self._totals if self._is_shortened(group)}

    def join(self) -> None:
        anchors, extended = self._antecedents(), self._shorter_names()
        for short in sorted(anchors, key=lambda group: -len(self._keys[group])):
            longer = self._current(anchors[short], short)
            if self._is_anchored(short, longer) and not self._join(short, longer, "short") and self._is_surname(short):
                self._groups.dissolve(
                    short, {group: times / longer.total() for group, times in longer.items()}, "short"
                )
        for long, shorter in extended.items():
            found = self._current(shorter, long)
            if found.total() >= LEAST_ANCHORED * self._totals[long] and long.mentions < max(
                each.mentions for each in found
            ):
                self._join(long, found, "titled")
        for short, defined in self._definitions().items():
            self._join(short, self._current(defined, short), "acronym")

    def _is_shortened(self, group: Group) -> bool:
        facts = self._grammar.hierarchy.facts(group.entity.type)
        return facts.is_personal or facts.has_acronyms

    def _is_surname(self, group: Group) -> bool:
        """Whether a group is one word of people's names, which is nobody by itself."""
        return self._grammar.is_personal(group.entity.type) and " " not in self._keys[group]

    def _bare_key(self, group: Group) -> str:
        key = min(_names_of(group), key=len)
        return self._grammar.bare(key) if self._grammar.is_personal(group.entity.type) else key

    def _parts(self, group: Group) -> set[str]:
        """A word may be longer in the full name alone: an organisation's by an ending, and a given name by a suffix."""
        parts = {part for key in _names_of(group) for part in parts_of(key)}
        for word in self._keys[group].split()[:-1]:
            if not self._grammar.is_personal(group.entity.type):
                parts.update(loose_key(base) for base, _ in self._grammar.inflections.bases(word))
            elif len(word) - CLIPPED >= LONG_STEM:
                parts.add(loose_key(word[:-CLIPPED]))
        return parts

    def _antecedents(self) -> Partners:
        """The longer names that each name follows."""
        parts = {group: self._parts(group) for group in self._keys}
        wholes = {group: loose_key(key) for group, key in self._keys.items()}
        holders: dict[tuple[str, str], _Mention] = {}
        anchors: Partners = {}
        for mention in (mention for mention in self._mentions if mention.group in parts):
            group, kind = mention.group, mention.group.entity.type
            holder = holders.get((kind, wholes[group]))
            for part in parts[group]:
                holders[kind, part] = mention
            if holder and holder.reaches(mention) and not group.is_firm:
                anchors.setdefault(group, Counter())[holder.group] += 1
                holders[kind, wholes[group]] = holder._replace(start=mention.start)
        return anchors

    def _shorter_names(self) -> Partners:
        """For people's names, the full names near them that lack one word, such as a title or a middle name."""
        people = {group: key for group, key in self._keys.items() if self._grammar.is_personal(group.entity.type)}
        wholes = {group: loose_key(key) for group, key in people.items()}
        shorter = {group: _without_a_word(key) for group, key in people.items() if not group.is_firm}
        mentions = [mention for mention in self._mentions if mention.group in people]
        near: dict[_Mention, Group] = {}
        for in_order in reversed(mentions), mentions:
            last: dict[str, _Mention] = {}
            for mention in in_order:
                for key in shorter.get(mention.group, ()):
                    if key in last and last[key].reaches(mention):
                        near[mention] = last[key].group
                last[wholes[mention.group]] = mention
        found: Partners = {}
        for mention, group in near.items():
            found.setdefault(mention.group, Counter())[group] += 1
        return found

    def _is_anchored(self, short: Group, longer: Counter[Group]) -> bool:
        if not longer:
            return False
        ending, likeliest = f" {self._keys[short]}", longer.most_common(1)[0][0]
        if self._grammar.is_personal(short.entity.type):
            return longer.total() >= LEAST_ANCHORED * self._totals[short]
        least = LEAST_ANCHORED_HEAD if self._keys[likeliest].endswith(ending) else LEAST_ANCHORED
        # A rare longer name, as `United Nations Mission` is, names a part of the organisation.
        return min(longer.total(), self._totals[likeliest]) >= least * self._totals[short]

    def _definitions(self) -> Partners:
        """For each acronym that is not firm, the long forms after which it stands in brackets."""
        usage, grammar = self._usage, self._grammar
        found: Partners = {}
        for number, ((long, *_), (short, start, _)) in enumerate(pairwise(self._mentions)):
            if short.is_firm or start != usage.ends[number] + 1 or usage.word_at(start - 1) != "(":
                continue
            long_key, key = usage.keys[number : number + 2]
            can_be_abbreviated = " " in long_key and not grammar.is_personal(long.entity.type)
            if can_be_abbreviated and grammar.fit(long.entity.type, short.entity.type):
                has_acronyms = grammar.hierarchy.facts(short.entity.type).has_acronyms
                if grammar.acronyms.abbreviates(usage.word_at(start), key, long_key, by_shape=has_acronyms):
                    found.setdefault(short, Counter())[long] += 1
        return found

    def _current(self, partners: Counter[Group], own: Group) -> Counter[Group]:
        """These counts, with each group that has joined another counted for that one."""
        found = Counter[Group]()
        for partner, times in partners.items():
            group = partner
            while group in self._heirs:
                group = self._heirs[group]
            if group in self._groups and group is not own:
                found[group] += times
        return found

    def _join(self, group: Group, partners: Counter[Group], kind: str) -> bool:
        """Dissolve a group into its partner, if one stands out, with the longer names that hold its own."""
        for best, _ in partners.most_common(1):
            name = f" {self._keys.get(best, best.entity.name)} "
            times = sum(own for other, own in partners.items() if other is best or name in f" {self._keys.get(other)} ")
            if group in self._groups and times >= DOMINANCE * partners.total():
                self._groups.dissolve(group, {best: 1.0}, kind)
                self._heirs[group] = best
                return True
        return False


def _without_a_word(key: str) -> list[str]:
    """The loose keys of a name without any one word but the last, if two words or more are left."""
    words = key.split()
    places = range(len(words) - 1 if 2 < len(words) <= LONGEST_NAME else 0)
    return [loose_key(" ".join(words[:place] + words[place + 1 :])) for place in places]


def _names_of(group: Group) -> list[str]:
    return [key for key, form in group.forms.items() if form.kind in NAME_KINDS] or list(group.forms)
