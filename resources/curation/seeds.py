"""The seeds that a job starts from, and a user's changes to them."""

from collections.abc import Iterable

from ...db.seeds import Seed
from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...text.keys import name_key
from ...text.types import canonical_type
from ..exchange.name_lists import fault_of
from ..packs.pack import Pack, load_pack, pack_codes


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


def add_seeds(store: Store, names: Iterable[str], type: str) -> list[Seed]:
    """Keep these names as seeds of a type until the user removes them."""
    seeds = [Seed(" ".join(name.split()), canonical_type(type)) for name in names]
    for seed in seeds:
        if problem := fault_of(seed.name, seed.type):
            raise NaamkoshError(f"Cannot add '{seed.name[:60]}': {problem}")
    store.seeds.add(seeds)
    return seeds


def remove_seed(store: Store, name: str) -> None:
    """Remove a seed under all its types. A pack's seed stays removed too."""
    packs = map(load_pack, [store.language] if store.language else pack_codes())
    known = [seed.name for seed in store.seeds.all()] + [seed for pack in packs for seed, _ in pack.seeds]
    if name_key(name) not in map(name_key, known):
        raise NaamkoshError(f"'{name}' is not a seed. 'naamkosh seeds list' shows the seeds.")
    store.seeds.remove(name)
