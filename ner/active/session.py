"""One sitting of active learning: it asks about sentences, and retrains as the answers come."""

from collections import Counter
from collections.abc import Callable

from ...db.store import Store
from ...runtime.errors import StrPath
from ...text.spans import Sentence
from ..tagger import Tagger
from ..training.resources import Resources
from .curve import record_stage
from .fine_tuning import can_fine_tune
from .learning import fine_tuned, weak_tagger
from .pool import Pool, Question, Questions

QUEUE, TEST_QUEUE = 150, 400
"""Sentences that are chosen ahead."""
FIRST_ROUND, ROUND = 10, 20
"""Changed answers after which retraining is due."""
FIRST_TESTS = 30
"""Every third sentence is for testing until there are so many, and then every fifth."""


class LabellingSession:
    """`next_question` answers at once. The slow work is in `catch_up`, which another thread may run meanwhile.

    Each retraining goes on from the first tagger with all the store's corrected sentences, so an answer that is undone
    leaves no trace. Without a network to go on from, one is first trained on the store's weak labels. Each new tagger
    is saved to `output`, if that is given.
    """

    def __init__(self, store: Store, tagger: Tagger | None = None, output: StrPath | None = None) -> None:
        self.tagger = tagger
        """The newest tagger."""
        self._store, self._output = store, output
        self._start = tagger if tagger and can_fine_tune(tagger.model) else None
        self._pool: Pool | None = None
        self._questions: Questions | None = None
        self._learned: list[Sentence] = []
        self._drawn: set[str] = set()
        self._is_exhausted = False

    @property
    def trained_on(self) -> int:
        """The number of corrected sentences that the newest tagger has learned in this sitting."""
        return len(self._learned)

    def next_question(self) -> tuple[Question, bool] | None:
        """The next unanswered sentence, and whether it is for testing. Nothing until `catch_up` has chosen some."""
        uses = self._store.corrections.uses()
        for_training, for_testing = (
            next((each for each in queue if each.sentence.id not in uses), None)
            for queue in self._questions or ([], [])
        )
        counts = Counter(uses.values())
        is_test_due = _is_test_due(counts["training"], counts["testing"])
        if for_testing and (is_test_due or (for_training is None and self._is_exhausted)):
            return for_testing, True
        return (for_training, False) if for_training else None

    def was_drawn(self, sentence_id: str) -> bool:
        """Whether this sitting has drawn the sentence at random, for testing."""
        return sentence_id in self._drawn

    def unlearned(self) -> int:
        """How many sentences have been corrected, changed or undone since the last retraining."""
        now, then = (
            {sentence.id: sentence.spans for sentence in sentences}
            for sentences in (self._store.corrections.sentences("training"), self._learned)
        )
        return sum(now.get(each) != then.get(each) for each in now.keys() | then.keys())

    def until_retraining(self) -> int:
        """How many more corrected sentences make retraining due."""
        return max((ROUND if self._learned else FIRST_ROUND) - self.unlearned(), 0)

    def answers_until_retraining(self) -> int:
        """How many more answers make retraining due, counting the sentences for testing that come between."""
        uses = self._store.corrections.uses()
        counts, answers = Counter(uses.values()), 0
        tests_left = sum(each.sentence.id not in uses for each in self._questions.for_testing) if self._questions else 0
        last_test, wanted = counts["testing"] + tests_left, counts["training"] + self.until_retraining()
        while counts["training"] < wanted:
            is_test = counts["testing"] < last_test and _is_test_due(counts["training"], counts["testing"])
            counts["testing" if is_test else "training"] += 1
            answers += 1
        return answers

    def is_behind(self) -> bool:
        """Whether `catch_up` has anything to do."""
        return self._needs_questions() or not self.until_retraining()

    def catch_up(self, *, retrain: bool = False, tell: Callable[[str], object] = str) -> None:
        """Choose sentences if few are left, and retrain if that is due or asked for. `tell` hears of each step."""
        if self._needs_questions():
            tell("Choosing sentences")
            self._choose()
        if self._start is None and (self.tagger is None or retrain or not self.until_retraining()):
            tell("Training a first tagger on the store's text")
            self._start = weak_tagger(Resources(self._store))
            if self.tagger is None:
                self.tagger = self._start
                self._choose()
        if self._start and (not self.until_retraining() or (retrain and self.unlearned())):
            sentences = self._store.corrections.sentences("training")
            tell(f"Learning from {len(sentences):,} sentences")
            tagger = fine_tuned(self._start, sentences, Resources(self._store)) if sentences else self._start
            self.tagger, self._learned = tagger, sentences
            self._choose()
            if self._output:
                tagger.save(self._output)

    def _needs_questions(self) -> bool:
        if self._questions is None:
            return True
        uses = self._store.corrections.uses()
        left = sum(question.sentence.id not in uses for question in self._questions.for_training)
        return left < ROUND and not self._is_exhausted

    def _choose(self) -> None:
        self._pool = self._pool or Pool(self._store, tagger=self.tagger)
        questions = self._pool.questions(self.tagger, QUEUE, TEST_QUEUE)
        self._drawn |= {question.sentence.id for question in questions.for_testing}
        self._questions, self._is_exhausted = questions, len(questions.for_training) < QUEUE
        if self.tagger and (self._learned or self._is_first_stage(self.tagger)):
            labelled = [sentence.words for sentence in self._store.corrections.sentences("testing")]
            tagged = map(Sentence, labelled, self.tagger.tag_words(labelled))
            upcoming = (question.sentence for question in questions.for_testing)
            record_stage(self._store, len(self._learned), [*tagged, *upcoming])

    def _is_first_stage(self, tagger: Tagger) -> bool:
        """A tagger that is brought to a later sitting may have learned the earlier answers, and so starts no curve."""
        has_answers = "training" in self._store.corrections.counts()
        return not has_answers or not (tagger.training_names or self._store.predictions.all())


def _is_test_due(for_training: int, for_testing: int) -> bool:
    labelled = for_training + for_testing + 1
    return for_testing < max(min(labelled // 3, FIRST_TESTS), labelled // 5)
