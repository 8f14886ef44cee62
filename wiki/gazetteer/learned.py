"""The default typing."""

from collections.abc import Iterator, Mapping

from ...resources.packs import Pack
from .catalogue import Catalogue, Typed
from .features import Features
from .published import type_by_categories


def type_by_learning(seeds: Mapping[str, str], catalogue: Catalogue, features: Features, pack: Pack) -> Iterator[Typed]:
    return type_by_categories(seeds, {title: catalogue.shown(own) for title, own in catalogue.categories.items()})
