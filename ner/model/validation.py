"""Checking that a loaded model's arrays fit each other, so that a damaged file is refused before it tags anything."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

import numpy as np

from ...text.corpus import Corpus
from .serialisation import saved_name

TRIAL_SENTENCES = [["asha", "రా", "12", "."], ["A"]]
"""No word is one that the step for other scripts would build its index for."""


class Sizes(NamedTuple):
    """What the pipeline around a part gives it to work with."""

    tags: int = 0
    attributes: int = 0
    vector_width: int = 0
    columns: int = 0
    """Those of `Features.matrix`."""


def validate(model: Any) -> None:
    """Raise `ValueError`, or whatever tagging would raise, unless the model's parts fit together.

    No encoder is run, so a model loads quickly and also where its encoder is missing.
    """
    corpus = Corpus.of(TRIAL_SENTENCES)
    _validate_parts(model, Sizes(), corpus)
    if not reads_with_encoder(model):
        model.label(corpus).confidences()


def reads_with_encoder(part: Any) -> bool:
    """Whether tagging with this model, or this part of one, runs a pretrained encoder."""
    inner = (found for field in fields(part) for found in _parts_in(getattr(part, field.name)))
    return saved_name(part).startswith("encoder.") or any(map(reads_with_encoder, inner))


def _validate_parts(part: Any, sizes: Sizes, corpus: Corpus) -> None:
    if saved_name(part).startswith("pipeline."):
        _validate_parts(part.tag_set, sizes, corpus)
        _validate_parts(part.space, sizes, corpus)
        groups = part.space.groups
        encoded = {name: group for name, group in groups.items() if saved_name(group) == "encoder_vectors.v1"}
        others = {name: group for name, group in groups.items() if name not in encoded}
        features = replace(part.space, groups=others).features(corpus)
        width = features.vectors.shape[1] + sum(group.projection.shape[-1] for group in encoded.values())
        is_linear = saved_name(part.scorer) in ("linear_chain.v1", "maximum_entropy.v1")
        columns = features.matrix().shape[1] if is_linear else 0
        sizes = Sizes(len(part.tag_set), part.space.size, width, columns)
        inner = [part.scorer, *part.steps]
    elif saved_name(part).startswith("starter."):
        inner = part.steps
        for network in part.weights.first, part.weights.second:
            _validate_parts(network, Sizes(len(part.tag_set), vector_width=network.to_gates.shape[1]), corpus)
    else:
        inner = [found for field in fields(part) for found in _parts_in(getattr(part, field.name))]
    for each in inner:
        _validate_parts(each, sizes, corpus)
    for name, shape in _shapes(part, sizes).items():
        if (found := getattr(part, name).shape) != shape:
            raise ValueError(f"'{name}' of its part {saved_name(part)} has the shape {found}, and not {shape}")
    if not _numbers_fit(part, sizes):
        raise ValueError(f"the contents of its part {saved_name(part)} do not fit together")


def _parts_in(value: Any) -> Iterator[Any]:
    """Lists and maps hold one kind of value, so the first tells whether a long one need be read."""
    if saved_name(value):
        yield value
    elif isinstance(value, list | Mapping):
        items = value.values() if isinstance(value, Mapping) else value
        if saved_name(next(iter(items), None)):
            yield from items


def _shapes(part: Any, sizes: Sizes) -> dict[str, tuple[int, ...]]:
    """The shape that each array of a part must have. Format 1 recorded none, so they are worked out."""
    tags, transitions = sizes.tags, (sizes.tags + 1,) * 2
    match saved_name(part):
        case "linear_chain.v1":
            return {"weights": (sizes.columns, tags), "transitions": transitions}
        case "maximum_entropy.v1":
            history = part.previous * (tags + 1)
            return {"weights": (sizes.columns, tags), "history_weights": (history, tags), "bias": (tags,)}
        case "support_vector_machines.v1":
            machines, weights, rows = len(part.sides), (part.values.size,), (len(part.pairs.codes) + 1,)
            return {"sides": (machines, 2), "bias": (machines,), "values": weights, "machines": weights, "edges": rows}
        case "feature_pairs.v1":
            return {"codes": (part.codes.size,)}
        case "tag_counts.v1":
            return {"counts": (len(part.strings) + 1, tags)}
        case "most_frequent_tag.v1":
            return {"prior": (tags,)}
        case "hidden_markov_model.v1":
            return {"prior": (tags,), "transitions": transitions}
        case "network.v1":
            embedding, state = part.embeddings.shape[-1], part.recurrent.shape[1]
            inputs, gates = embedding + sizes.vector_width, 3 * state
            return {
                "embeddings": (sizes.attributes, embedding),
                "to_gates": (2, inputs, gates),
                "gate_bias": (2, 1, gates),
                "recurrent": (2, state, gates),
                "to_tags": (2 * state + inputs, tags),
                "tag_bias": (tags,),
                "transitions": transitions,
            }
        case "vote.v1":
            return {"weights": (len(part.members), len(part.tag_set))}
        case "word_vectors.v1":
            words, grams, width = len(part.words), part.grams.size, part.word_vectors.shape[-1]
            vectors = {"word_vectors": (words, width), "gram_vectors": (grams, width)}
            return {"counts": (words,), "grams": (grams,), **vectors}
        case "beliefs.v1":
            return {"chances": (len(part.stems), len(part.types))}
        case "encoder_vectors.v1":
            return {"mean": (part.encoder.width,), "projection": (part.encoder.width, part.projection.shape[-1])}
        case "word_clusters.v1":
            return {"ids": (len(part.words),)}
    return {}


def _numbers_fit(part: Any, sizes: Sizes) -> bool:
    """Whether numbers that point into arrays stay inside them. SciPy's sparse products do not check that."""
    match saved_name(part):
        case "support_vector_machines.v1":
            edges_rise = part.edges[0] == 0 and part.edges[-1] == len(part.values) and (np.diff(part.edges) >= 0).all()
            return edges_rise and _within(part.machines, 0, len(part.sides)) and _within(part.sides, -1, sizes.tags)
        case "feature_space.v1":
            numbers = [n for columns in part.numbers.values() for values in columns.values() for n in values.values()]
            return _within(np.array(numbers), 0, len(numbers))
        case "unknown_words.v1":
            return _within(np.array(list(part.tags.values())), 0, sizes.tags)
        case "tags.v1" if part.types:
            return bool(part.names == part.for_types(part.types, part.scheme).names)
        case "vote.v1":
            return all(member.tag_set.names == part.tag_set.names for member in part.members)
    return True


def _within(numbers: Any, least: int, limit: int) -> bool:
    return bool(((least <= numbers) & (numbers < limit)).all())
