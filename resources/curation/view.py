"""The one place that says what a store and its language pack know, once a person's corrections are applied."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from ...runtime.progress import note
from ...text.corpus import Corpus
from ...text.endings import Endings
from ...text.keys import name_key
from ...text.mentions import Mentions
from ...text.types import NOT_A_NAME, TypeHierarchy, seed_type, seeded_type
from ..matching.matcher import NameMatcher
from ..morphology.lexicon import Lexicon
from ..packs.pack import Pack
from ..packs.stored import pack_of
from ..sampling import stored_sample
from .clue_kinds import ENDINGS, LEARNED, NAME_PARTS, USER, words_in

# Tagging imports this module and must start quickly, so the tables, and with them SQLAlchemy, are imported on use.
if TYPE_CHECKING:
    from ...db.names import Name
    from ...db.patterns import Pattern
    from ...db.seeds import Seed
    from ...db.store import Store

SEED_SOURCE = "seeds"
"""The source of the seeds when they are read as a gazetteer."""
LIKELY = 0.5
"""From this score, a gazetteer's entry is more often right than wrong."""


class StoreView:
    """The seeds, types, names, endings, clue lists and patterns that jobs and exports work with.

    `pack` is by default that of the store's language. `seeds` are those given to a job. They take the place of the
    pack's and of every earlier list, while names added one by one stay. Each answer is read once, when first asked for,
    so make a new view after changing the store.
    """

    def __init__(
        self, store: "Store | None" = None, pack: Pack | None = None, seeds: "Iterable[Seed] | None" = None
    ) -> None:
        self.store = store
        self.pack = pack or pack_of(store)
        self._given = None if seeds is None else list(seeds)

    @cached_property
    def all_seeds(self) -> "list[Seed]":
        """The seeds and the names decided on, including the negative examples, whose type is `NONE`.

        A decision overrules every seed, and a seed that was added later overrules those of a list or of the pack.
        """
        from ...db.seeds import Seed

        if self.store is None:
            return []
        overruled = {name_key(seed.name) for seed in self._added}
        seeds = [*self._added, *(seed for seed in self._starting_list if name_key(seed.name) not in overruled)]
        decisions = self.store.decisions.on("name")
        seeds = [seed for seed in seeds if name_key(seed.name) not in decisions]
        seeds += [Seed(made.text, made.type or NOT_A_NAME, "decision") for made in decisions.values()]
        return [seed._replace(type=NOT_A_NAME) if seed_type(seed.type) == NOT_A_NAME else seed for seed in seeds]

    @cached_property
    def seeds(self) -> "list[Seed]":
        """The seeds that are names, accepted names included."""
        return [seed for seed in self.all_seeds if seed.type != NOT_A_NAME]

    @cached_property
    def not_names(self) -> frozenset[str]:
        """The keys of the rejected names and the `NONE` seeds. They may still be parts of longer names."""
        negative = frozenset(name_key(seed.name) for seed in self.all_seeds if seed.type == NOT_A_NAME)
        return negative - {name_key(seed.name) for seed in self.seeds}

    @cached_property
    def types(self) -> list[str]:
        """The types to learn, sorted: the seeds', and Wikipedia's too unless a list of seeds was given.

        A type that has Wikipedia categories in place of seeds is always among them. Where these leave none, they are
        the types of whatever names the store has.
        """
        stored = self.store.names.counts() if self.store else {}
        types = {seed.type for seed in self.seeds}
        if all(seed.source == "pack" for seed in self._starting_list):
            types |= {kind for source, kind in stored if source == "wiki"}
        types |= {kind.name for kind in self.hierarchy if kind.categories and ("wiki", kind.name) in stored}
        return sorted((types or {kind for _, kind in stored}) - {NOT_A_NAME})

    @cached_property
    def hierarchy(self) -> TypeHierarchy:
        """The built-in types, those that the store describes, and those that only its seeds or names have."""
        described = self.store.types.all() if self.store else []
        stored = self.store.names.types() if self.store else set()
        used, known = (stored - {NOT_A_NAME}) | {seed.type for seed in self.seeds}, TypeHierarchy(described)
        return TypeHierarchy([*described, *(seeded_type(kind) for kind in sorted(used) if kind not in known)])

    def save_seeds(self, job: str) -> None:
        """Make this view's seeds those that later jobs start from. A job calls it as it writes its results."""
        assert self.store is not None
        if self._given is not None:
            dropped = {seed.source for seed in self.store.seeds.added() if seed not in self._added}
            self.store.seeds.keep_added(self._added)
            if dropped := dropped - {"user", *(seed.source for seed in self._given)}:
                note(f"The given seeds take the place of those imported from {', '.join(sorted(dropped))}.")
        self.store.seeds.record(job, self._starting_list)

    def names(self, source: str | None = None) -> "Iterator[Name]":
        """The gazetteers' entries, best first, from all sources or from `seeds`, `wiki`, `patterns` or `list`.

        Seeds and accepted names score 1. Rejected names and `NONE` seeds are left out.
        """
        from ...db.names import Name

        if self.store is None:
            return
        if source in (None, SEED_SOURCE):
            seeds = {(name_key(seed.name), seed.type): seed for seed in self.seeds if seed.source != "decision"}
            pages = {(name.key, name.type): name.page for name in self.names("wiki") if (name.key, name.type) in seeds}
            for (key, kind), seed in seeds.items():
                yield Name(seed.name, kind, 1.0, SEED_SOURCE, seed.source, pages.get((key, kind), ""), key=key)
        stored = self.store.names.all(source)
        yield from (name for name in stored if name.key not in self.not_names and name.type != NOT_A_NAME)

    @cached_property
    def gazetteers(self) -> dict[tuple[str, str], dict[str, float]]:
        """For each source and type, its names' keys and their scores. Accepted names count among the seeds."""
        lists: dict[tuple[str, str], dict[str, float]] = {}
        for seed in self.seeds:
            lists.setdefault((SEED_SOURCE, seed.type), {})[name_key(seed.name)] = 1.0
        for name in self.names():
            if name.source != "decision":
                lists.setdefault((name.source, name.type), {}).setdefault(name.key, name.score)
        return dict(sorted(lists.items()))

    @cached_property
    def name_parts(self) -> frozenset[str]:
        """The words that are known to stand inside longer names, such as surnames."""
        likely = (key for scores in self.gazetteers.values() for key, score in scores.items() if score >= LIKELY)
        return words_in(self.clues, NAME_PARTS) | {word for key in likely if " " in key for word in key.split()}

    def decided_mentions(self, corpus: Corpus) -> Mentions:
        """Where the corpus has an accepted name, with its type, or one of `not_names`, with the type `NONE`."""
        verdicts = {name_key(seed.name): seed.type for seed in self.seeds if seed.source == "decision"}
        verdicts |= dict.fromkeys(sorted(self.not_names), NOT_A_NAME)
        # A listed name that only looks like a decided one with an ending, as India does beside Ind, matches as itself.
        listed = (key for scores in self.gazetteers.values() for key in scores) if verdicts else ()
        lookalikes = [key for key in listed if self.endings.look_up(key, verdicts)]
        return NameMatcher([*verdicts, *lookalikes], self.endings).find_all(corpus).retyped(verdicts)

    @cached_property
    def clues(self) -> dict[str, frozenset[str]]:
        """The keys in each clue list, trigger words included. A learned list adds to the pack's of the same name."""
        return self._clue_lists(self.store.clues.sources() if self.store else [])

    @cached_property
    def given_clues(self) -> dict[str, frozenset[str]]:
        """The clue lists without what bootstrapping has learned, from which it starts afresh each time."""
        return self._clue_lists(set(self.store.clues.sources() if self.store else []) - {LEARNED})

    @cached_property
    def clue_edits(self) -> dict[str, dict[str, bool]]:
        """For each list that a person has corrected, whether each of those keys belongs in it."""
        edits = self.store.clues.all(USER) if self.store else {}
        return {name: {key: score > 0 for key, score in keys.items()} for name, keys in edits.items()}

    def _clue_lists(self, sources: Iterable[str]) -> dict[str, frozenset[str]]:
        lists = dict(self.pack.clues)
        for source in sources:
            for name, words in self.store.clues.all(source).items() if self.store else ():
                lists[name] = lists.get(name, frozenset()) | {name_key(word) for word in words}
        for name, edits in self.clue_edits.items():
            lists[name] -= {key for key, keep in edits.items() if not keep}
        return {name: keys for name, keys in sorted(lists.items()) if name != ENDINGS}

    @cached_property
    def lexicon(self) -> Lexicon | None:
        """The store's lexicon, or else a new one from the store's text, if it has any."""
        if self.store is None:
            return None
        if stored := Lexicon.load(self.store):
            return stored
        return Lexicon.learn(stored_sample(self.store), self.pack.endings) if self.store.texts.summaries() else None

    @cached_property
    def endings(self) -> Endings:
        """The lexicon's case endings, which were learned from the text where the pack had none, or else the pack's."""
        return self.lexicon.endings if self.lexicon else self.pack.endings

    def trusted_patterns(self, unmeasured: float) -> "list[tuple[Pattern, float]]":
        """The Accept Pattern set after decisions, each pattern with the precision to rely on.

        Where nothing measured one, that is 1 for a pattern that a person accepted, and `unmeasured` for the others.
        """
        rows = self.store.patterns.accepted() if self.store else []
        assumed = dict.fromkeys(self.pattern_decisions, 1.0)
        return [(row, assumed.get(row.pattern, unmeasured) if row.precision is None else row.precision) for row in rows]

    @cached_property
    def pattern_decisions(self) -> dict[str, str]:
        """The type of each pattern that a person has decided on, which is `NONE` for a rejected one."""
        decisions = self.store.decisions.on("pattern") if self.store else {}
        return {pattern: made.type or NOT_A_NAME for pattern, made in decisions.items()}

    @cached_property
    def _added(self) -> "list[Seed]":
        """The seeds that were added or imported, less those that the given list replaces."""
        added = self.store.seeds.added() if self.store else []
        if self._given is None:
            return added
        given = {name_key(seed.name) for seed in self._given}
        return [seed for seed in added if seed.source == "user" and name_key(seed.name) not in given]

    @cached_property
    def _starting_list(self) -> "list[Seed]":
        """The list that this job or an earlier one was given, or else the pack's seeds."""
        from ...db.seeds import Seed

        if self._given is not None or self.store is None:
            return [seed._replace(source="user") if seed.source == "pack" else seed for seed in self._given or ()]
        last = self.store.seeds.of_last_job()
        listed = [seed for seed in last if seed.source != "pack"]
        if listed and len(listed) == len(last):
            return listed
        # A store of format 1 may hold a list's seeds beside the pack's.
        left_out = self.store.seeds.removed_keys() | {name_key(seed.name) for seed in listed}
        return [
            *listed,
            *(Seed(name, kind, "pack") for name, kind in self.pack.seeds if name_key(name) not in left_out),
        ]
