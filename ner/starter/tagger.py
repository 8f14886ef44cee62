"""The starter as a `Tagger`, with its card."""

from ... import __version__
from ...resources.packs.pack import Pack
from ..model.card import ModelCard
from ..tagger import Tagger
from .model import Starter


def starter_tagger(pack: Pack) -> Tagger:
    """The tagger that needs only this pack and the weights that come with the package."""
    model = Starter.of(pack)
    packs = " and ".join([f"the {pack.name} pack"] * bool(pack.name) + list(pack.loans))
    card = ModelCard(
        __version__,
        [f"{packs}, and the names of the other packs", f"weights fitted on {', '.join(model.weights.sets)}"],
        ["naamkosh and the packs that come with it are under the MIT licence. Its NOTICE has the weights' terms."],
    )
    description = ["the starter: two passes of a BiLSTM-CRF over evidence from the pack and the document"]
    return Tagger(model, pack.code, pack.abbreviations, description=description, card=card)
