"""The lexicon by which bootstrapping reads a text as stems."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import replace

from ...resources.morphology.lexicon import Lexicon
from ...resources.packs.pack import Pack
from ...text.corpus import Corpus
from ...text.endings import Ending, Endings
from ...text.keys import name_key


def learn_lexicon(
    corpus: Corpus,
    pack: Pack,
    clues: Mapping[str, Set[str]],
    seeds: Iterable[str],
    ending_edits: Mapping[str, bool] = {},
) -> Lexicon:
    """The corpus's lexicon, in which the words of the pack and the clue lists are never split.

    Neither is a word of a seed or of a longer entry, unless its stem is the commoner: then it does have an ending.
    `ending_edits` says of each ending that a person has corrected whether it is one.
    """
    listed = [
        *(name_key(name) for name, _ in pack.seeds),
        *(key for name in clues if name != "ordinary_words" for key in clues[name]),
    ]
    lexicon = Lexicon.learn(corpus, pack.endings)
    rules = [rule for rule in lexicon.endings.rules if ending_edits.get(rule.written, True)]
    endings = Endings([*rules, *(Ending(written, "", written) for written, keep in ending_edits.items() if keep)])
    whole_words = frozenset(key for key in listed if " " not in key and endings.readings(key))
    lexicon = Lexicon(lexicon.counts, endings, whole_words)
    count, phrases = lexicon.counts.get, [key for key in listed if " " in key]
    stems = {word: lexicon.split_key(word)[0] for key in (*seeds, *phrases) for word in key.split()}
    return replace(
        lexicon, whole_words=whole_words | {word for word, stem in stems.items() if count(stem, 0) < count(word, 0)}
    )
