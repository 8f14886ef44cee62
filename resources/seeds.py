"""The seeds that a job starts from."""

from collections.abc import Iterable

from ..db.seeds import Seed
from ..db.store import Store
from ..text.keys import name_key
from .packs import Pack


def seeds_for(store: Store, pack: Pack, given: Iterable[Seed] | None = None) -> list[Seed]:
    """The given seeds, or else the store's and the pack's; with accepted names added and rejected ones left out.

    The job saves them with its results: `store.seeds.record(job, seeds)`.
    """
    if given is None:
        stored = [seed for seed in store.seeds.all() if seed.source != "pack"]
        overruled = store.seeds.removed_keys() | {name_key(seed.name) for seed in stored}
        given = [*stored, *(Seed(name, kind, "pack") for name, kind in pack.seeds if name_key(name) not in overruled)]
    decisions = store.decisions.on("name")
    accepted = [Seed(decision.text, decision.type, "decision") for decision in decisions.values() if decision.accepted]
    return [seed for seed in given if name_key(seed.name) not in decisions] + accepted
