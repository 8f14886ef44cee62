"""What a new model's card says of where it came from."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import PurePath

from ... import __version__
from ...db.store import Store
from ...resources.exchange.exports import attribution
from ...resources.packs.pack import Pack
from ...text.spans import Sentence
from ..model.card import PACK_TERMS, WEIGHTS_TERMS, ModelCard, packs_in_words

NAMED_FILES = 3
"""A card names this many files of a kind, and counts the rest."""
OWN_TERMS = "The terms of the text and labels that it learned from also apply. It holds words of them."


def card_for(
    store: Store | None,
    pack: Pack,
    train: Sequence[Sentence] | None = None,
    *,
    pretrained: Sequence[str] = (),
    cards: Iterable[ModelCard] = (),
) -> ModelCard:
    """The card of a model that is trained now. Files are given by name alone, since the card will be handed on.

    `pretrained` names the encoders and teachers that it uses. `cards` are those of the naamkosh models that it
    carries or learned from, whose licences pass to it.
    """
    sources, licences = [], []
    if train:
        names = sum(len(sentence.spans) for sentence in train)
        sources.append(f"{len(train):,} labelled sentences, with {names:,} names")
    if store:
        sources += _in_store(store)
        licences += [" ".join(credit.split()) for credit in [attribution(store)] if credit]
    if pack.name or pack.loans:
        sources.append(packs_in_words(pack))
    for name in (PurePath(name).name if PurePath(name).is_absolute() else name for name in pretrained):
        sources.append(f"the pretrained model {name}")
        licences.append(f"The licence of {name} also applies.")
    licences += [WEIGHTS_TERMS] if pretrained and not train else []
    licences += [licence for card in cards for licence in card.licences]
    licences += [PACK_TERMS, OWN_TERMS]
    return ModelCard(__version__, sources, list(dict.fromkeys(licences)))


def _in_store(store: Store) -> list[str]:
    lines, names = [], Counter[str]()
    if texts := store.texts.summaries():
        tokens = sum(text.tokens for text in texts)
        lines.append(f"{tokens:,} tokens of unlabelled text: {_some(text.origin for text in texts)}")
    for (source, _), count in store.names.counts().items():
        names[source] += count
    for source, count in names.items():
        kind = {"wiki": "from Wikipedia", "list": "from lists", "patterns": "found in the text"}.get(source, source)
        origins = _some(store.names.origins(source)) if source != "patterns" else ""
        lines.append(f"{count:,} names {kind}" + (f": {origins}" if origins else ""))
    if seeds := sum(seed.source != "pack" for seed in store.seeds.of_last_job()):
        lines.append(f"{seeds:,} seed names")
    if corrected := len(store.corrections.all()):
        lines.append(f"{corrected:,} corrected sentences")
    return lines


def _some(origins: Iterable[str]) -> str:
    names = list(dict.fromkeys(PurePath(origin).name for origin in origins if origin))
    rest = len(names) - NAMED_FILES
    return ", ".join(names[:NAMED_FILES]) + (f" and {rest:,} more" if rest > 0 else "")
