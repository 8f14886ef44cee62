"""The starter as a `Tagger`, with its card."""

from ... import __version__
from ...resources.packs.pack import Pack
from ..model.card import PACK_TERMS, WEIGHTS_TERMS, ModelCard, packs_in_words
from ..tagger import Tagger
from .model import Starter


def starter_tagger(pack: Pack) -> Tagger:
    """The tagger that needs only this pack and the weights that come with the package."""
    model = Starter.of(pack)
    sources = [f"{packs_in_words(pack)}, and the other packs' names", f"weights from {', '.join(model.weights.sets)}"]
    card = ModelCard(__version__, sources, [PACK_TERMS, WEIGHTS_TERMS])
    description = ["the starter: two passes of a BiLSTM-CRF over evidence from the pack and the document"]
    return Tagger(model, pack.code, pack.abbreviations, description=description, card=card)
