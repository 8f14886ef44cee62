"""A model's card: where it came from, and on what terms it may be used. It travels inside the model file."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...resources.packs.pack import Pack
from .serialisation import storable

PACK_TERMS = "naamkosh and the packs that come with it are under the MIT licence."
WEIGHTS_TERMS = "Any weights from naamkosh that it holds are under CC BY-SA 4.0. naamkosh's NOTICE has the credits."


@storable("measured_score")
@dataclass(frozen=True)
class MeasuredScore:
    """Exact-span figures, in percent, on labelled text that has `names` names."""

    text: str
    precision: float
    recall: float
    f1: float
    names: int


@storable("card")
@dataclass(frozen=True)
class ModelCard:
    """It is empty in a model that an earlier release made."""

    version: str = ""
    """The release of naamkosh that made the model."""
    sources: Sequence[str] = ()
    """What it learned from, a line for each."""
    licences: Sequence[str] = ()
    """The credits and terms that come with those sources."""
    scores: Sequence[MeasuredScore] = ()


def packs_in_words(pack: Pack) -> str:
    """A pack and those that it borrows from, as in `the Marathi pack and the Hindi pack`."""
    return " and ".join([f"the {pack.name} pack", *pack.loans] if pack.name else pack.loans)
