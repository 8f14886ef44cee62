"""The store's labelled text as a folder that Hugging Face `datasets` loads, for training with other tools."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...db.store import Store
from ...resources.exchange.exports import attribution, own_folder
from ...runtime.errors import StrPath
from ...runtime.writing import atomic_write_text
from ...text.schemes import encode
from ...text.spans import Sentence
from ...text.types import canonical_type
from ..active.reserve import Reserve
from ..decoding.tags import TagSet
from ..weak.training_set import WeakLabels
from .resources import Resources

EXPORTED_TOKENS = 500_000
"""As much as `train-ner` itself learns from without labels."""
VALIDATION_EVERY = 20
"""One weakly labelled sentence of this many is held out, since the usual recipe wants a validation split."""
TITLE = "# Names labelled by naamkosh"
ABOUT = """Each row is a sentence: its `tokens`, their `ner_tags` in the BIO scheme, and the `source` of those tags.
The tags of `weak` rows were made by a program from gazetteers and patterns, and have errors. Those of `corrected` rows
were checked on naamkosh's review page. The text keeps the licence of the files that it came from."""


def export_dataset(
    store: Store, folder: StrPath, *, tokens: int = EXPORTED_TOKENS, seed: int = 0, min_mentions: int = 0
) -> dict[str, int]:
    """Write weakly labelled text and all corrected sentences as a dataset.

    `datasets.load_dataset(folder)` then has the columns `tokens` and `ner_tags`, as CoNLL-2003 has on the hub.

    Args:
        store: the store whose text is labelled.
        folder: a new or an empty folder, or that of an earlier export.
        tokens: the most tokens of weakly labelled text.
        seed: the random seed by which that text is chosen.
        min_mentions: the fewest names in a sentence that is written.

    Returns:
        The number of sentences in each split.

    Raises:
        NaamkoshError: when the store has no text, or the folder has other files.

    Example:
        >>> "train" in export_dataset(store, "dataset", tokens=500)
        True
    """
    folder = own_folder(folder, TITLE)
    corrected, tested = (store.corrections.sentences(use) for use in ("training", "testing"))
    weak = _weakly_labelled(store, tokens, seed, {sentence.id for sentence in corrected})
    weak, corrected, tested = (
        [sentence for sentence in sentences if len(sentence.spans) >= min_mentions]
        for sentences in (weak, corrected, tested)
    )
    held_out = range(VALIDATION_EVERY - 1, len(weak), VALIDATION_EVERY)
    splits = {
        "train": {"weak": [each for at, each in enumerate(weak) if at not in held_out], "corrected": corrected},
        "validation": {"weak": [weak[at] for at in held_out]},
        "test": {"corrected": tested},
    }
    sizes = {name: size for name, parts in splits.items() if (size := sum(map(len, parts.values())))}
    types = {canonical_type(span.type) for sentence in (*weak, *corrected, *tested) for span in sentence.spans}
    tags = TagSet.for_types(sorted(types), "BIO").names
    for name, parts in splits.items():
        if name in sizes:
            _write_split(folder / f"{name}.jsonl", parts, tags)
        else:
            (folder / f"{name}.jsonl").unlink(missing_ok=True)
    with atomic_write_text(folder / "README.md") as file:
        file.write(_card(list(sizes), tags, attribution(store)))
    return sizes


def _weakly_labelled(store: Store, tokens: int, seed: int, left_out: set[str]) -> list[Sentence]:
    training, reserve = (
        WeakLabels(Resources(store)).training_set("BIO", seed, tokens=tokens, with_copies=False),
        Reserve(store),
    )
    sentences = map(Sentence, training.corpus.sentences(), training.mentions.by_sentence(training.corpus))
    distinct = {sentence.id: sentence for sentence in sentences}
    return [sentence for key, sentence in distinct.items() if key not in left_out and not reserve.has(key)]


def _write_split(path: Path, parts: Mapping[str, Sequence[Sentence]], tags: list[str]) -> None:
    with atomic_write_text(path) as file:
        for source, sentences in parts.items():
            for sentence in sentences:
                spans = [span._replace(type=canonical_type(span.type)) for span in sentence.spans]
                numbers = list(map(tags.index, encode(len(sentence.words), spans)))
                row = {"id": sentence.id, "tokens": sentence.words, "ner_tags": numbers, "source": source}
                file.write(json.dumps(row, ensure_ascii=False) + "\n")


def _card(splits: list[str], tags: list[str], credit: str | None) -> str:
    """The dataset card. Its header, which is YAML written as JSON, names the files and the tags."""
    files = [{"split": name, "path": f"{name}.jsonl"} for name in splits]
    columns = [
        {"name": "id", "dtype": "string"},
        {"name": "tokens", "sequence": "string"},
        {"name": "ner_tags", "sequence": {"class_label": {"names": tags}}},
        {"name": "source", "dtype": "string"},
    ]
    header = {
        "task_categories": ["token-classification"],
        "configs": [{"config_name": "default", "data_files": files}],
        "dataset_info": {"features": columns},
    }
    lines = (f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in header.items())
    return "\n\n".join(filter(None, ["\n".join(["---", *lines, "---"]), TITLE, ABOUT, credit])) + "\n"
