"""A model's card: where it came from, and on what terms it may be used. It travels inside the model file."""

from collections.abc import Sequence
from dataclasses import dataclass

from .serialisation import storable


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
