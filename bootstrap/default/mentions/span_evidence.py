"""The evidence that a span is a whole name: its words, the words around it, and how its phrase holds together."""

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats
from ....text.corpus import Integers, ranges
from ....text.mentions import Mentions
from ..evidence import Columns, Evidence, log_odds, sums_by
from ..words.self_training import WordLabels
from ..words.vocabulary import with_edge
from .candidates import POSSIBLE, Candidates

JOINERS, COMMAS = (".", "-"), (",", "،")
"""Marks that may stand inside a name, and marks that part the names of a list."""
WORD_FEATURES = (
    *("count", "frequency", "word", "number", "length", "capitalised", "inflected", "burstiness", "grammar", "title"),
    *("place word", "organisation word", "initial", "direction", "time or measure", "ordinary"),
    *("listings for its use", "listed spelling", "name of another type"),
)
"""Those statistics of a word that the span's scorer sees for each word at and beside its edges."""
TEXT_FEATURES = (
    *("has lists", "script has capitals", "list size"),
    *("seeds in lower case", "seeds of several words", "share of the seeds"),
)
"""Those that are the same for every word."""


class SpanEvidence:
    """Gives the features of any block of the candidates. What needs the whole text is counted once, at the start."""

    def __init__(self, labels: WordLabels, candidates: Candidates) -> None:
        self.labels, self.candidates, self._words = labels, candidates, labels.words
        self._type_count = len(labels.types)
        self._edge_words, self._far_words, self._inner_words = self._word_tables()
        self._cohesion = self._phrase_cohesion()
        self._stem_counts = labels.words.text.counts[labels.words.stem_of]
        sources = labels.names.sources | {"trusted": labels.trusted, "non-name": labels.names.non_names}
        self._known = {source: self._known_tables(matches) for source, matches in sources.items()}
        self._links = np.log1p(sums_by(candidates.phrases, self._known["linked"][0])).clip(max=3)

    def __call__(self, rows: Integers) -> Evidence:
        words, starts, ends = self._words, self.candidates.starts[rows], self.candidates.ends[rows]
        first, last, before, after = words.ids[starts], words.ids[ends - 1], words.before[starts], words.after[ends - 1]
        lengths, counts = ends - starts, self.candidates.phrase_counts[self.candidates.phrases[rows]]
        columns: Columns = {name: values[rows] for name, values in self._cohesion.items()}
        columns |= {f"length {size}": lengths == size for size in range(1, 5)}
        columns |= {"length": np.log(lengths), "phrase's count": np.log(counts) / 3}
        columns |= {name: self.labels.statistics.column(name)[first] for name in TEXT_FEATURES}
        for edge, its_count in ("first", words.counts[first].clip(counts)), ("last", self._stem_counts[last]):
            columns[f"share of its {edge} word"] = counts / (its_count + 1) * (lengths > 1)
            columns[f"rarity for its {edge} word"] = np.log(counts / its_count) / 4
        columns["left pattern"] = self.labels.context_weights[0, words.halves[first], before] / 4
        columns["right pattern"] = self.labels.context_weights[1, words.halves[last], after] / 4
        columns |= self._inside(rows, starts, ends)
        roles = {"before: ": before, "first: ": first, "last: ": last, "after: ": after}
        return Evidence.side_by_side(
            [
                Evidence.of(columns, self._type_count),
                *(self._edge_words.rows(ids, role) for role, ids in roles.items()),
                self._far_words.rows(words.second_before[starts], "second before: "),
                self._far_words.rows(words.second_after[ends - 1], "second after: "),
            ]
        )

    def _inside(self, rows: Integers, starts: Integers, ends: Integers) -> Columns:
        """What the spans' own tokens show: their words' labels, their capitals, and the known names among them."""
        words, lengths, places = self._words, ends - starts, ranges(starts, ends)
        bounds = np.concatenate([[0], np.cumsum(lengths)])
        members = sparse.csr_array(
            (np.ones(len(places), np.float32), np.arange(len(places)), bounds)
        )  # (spans, places)
        inner = self._inner_words.rows(words.ids[places])
        totals = (members @ inner.shared).T.clip(max=2)
        means = (members @ inner.typed.reshape(len(places), -1)).reshape(len(rows), self._type_count, -1)
        columns: Columns = {f"has {name}": total for name, total in zip(inner.shared_names, totals, strict=True)}
        columns |= {f"mean {name}": means[:, :, at] / lengths[:, None] for at, name in enumerate(inner.typed_names)}
        edges = words.corpus.starts_sentence
        for name, flags in zip(words.capitals._fields, words.capitals, strict=True):
            columns |= {f"{name} first": flags[starts], f"{name} last": flags[ends - 1]}
            columns[f"{name} before"] = flags[starts - 1] & ~edges[starts]
            columns[f"{name} after"] = flags[ends % len(flags)] & ~edges[ends]
            columns[f"{name} share"] = members @ flags[places] / lengths
        for source in "seed", "pack", "listed", "non-name":
            scores, continues = self._known[source]
            found = {
                source: 2 * scores[rows],
                f"cuts a {source} name": 2 * (continues[starts] | continues[ends]),
                f"holds a {source} name": members @ continues[places] > continues[starts],
            }
            columns |= {name: values[:, 0] for name, values in found.items()} if source == "non-name" else found
        columns["trust in its list"] = 3 * self._known["trusted"][0][rows]
        columns["links of its phrase"] = self._links[self.candidates.phrases[rows]]
        return columns

    def _word_tables(self) -> tuple[Evidence, Evidence, Evidence]:
        """The features of a word at a span's edge or beside it, of one a step further out, and of one inside it."""
        words, statistics, probabilities = self._words, self.labels.statistics, self.labels.probabilities
        namelike, is_joiner = probabilities.sum(axis=1), words.among(JOINERS)
        far: Columns = {
            "any label": namelike,
            "label": 2 * probabilities,
            "joiner": is_joiner,
            "comma": words.among(COMMAS),
        }
        edge = far | {"odds of any label": log_odds(namelike) + 2, "odds": log_odds(probabilities) + 2}
        edge |= {name: statistics.column(name) for name in WORD_FEATURES}
        edge |= {name: self.labels.opinions[-1].column(name) for name in ("left labels", "right labels")}
        edge["begins known names"] = statistics.column("seed early word") + statistics.column("first in lists")
        edge["ends known names"] = statistics.column("seed last word") + statistics.column("last in lists")
        inner: Columns = {"label": 2 * probabilities, "odds": log_odds(probabilities), "joiner": is_joiner}
        inner |= {"mark": ~words.is_word & ~is_joiner, "unlikely word": namelike < POSSIBLE}
        inner |= {name: statistics.column(name) for name in ("grammar", "title", "inflected", "inner in lists")}

        def table(columns: Columns) -> Evidence:
            return Evidence.of({name: with_edge(values) for name, values in columns.items()}, self._type_count)

        return table(edge), table(far), table(inner)

    def _phrase_cohesion(self) -> Columns:
        """A whole name has many different neighbours. A part of one keeps having the same: the rest of the name."""
        words, phrases = self._words, self.candidates.phrases
        counts, word_counts = self.candidates.phrase_counts[phrases], np.append(words.counts, len(words.ids))
        columns: Columns = {}
        for side, beside in (
            ("left", words.before[self.candidates.starts]),
            ("right", words.after[self.candidates.ends - 1]),
        ):
            _, pairs, pair_counts = np.unique(
                phrases.astype(np.int64) << 32 | beside, return_inverse=True, return_counts=True
            )
            again = pair_counts[pairs] - 1
            columns[f"{side} same"] = 2 * again / counts
            columns[f"{side} bound to it"] = 2 * np.sqrt(again / word_counts[beside])
            columns[f"{side} variety"] = np.log(np.bincount(phrases, 1 / (again + 1))[phrases] / counts**0.8)
            columns[f"{side} edge"] = beside == words.edge
        return {name: values.astype(np.float32) for name, values in columns.items()}

    def _known_tables(self, matches: Mentions) -> tuple[Floats, Integers]:
        """Each candidate's score as a match of each type, and whether each token continues a match."""
        places, scores = self.candidates.places, np.zeros((len(self.candidates), len(matches.types)), np.float32)
        rows = np.searchsorted(places, matches.places)
        is_exact = np.append(places, -1)[rows] == matches.places
        np.maximum.at(scores, (rows[is_exact], matches.type_ids[is_exact]), matches.scores[is_exact])
        continues = np.zeros((len(self._words.ids) + 1, len(matches.types)), np.uint8)
        continues[ranges(matches.starts + 1, matches.ends), np.repeat(matches.type_ids, matches.lengths - 1)] = 1
        return scores, continues
