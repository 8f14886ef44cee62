"""A user's changes to the seeds."""

from collections.abc import Iterable

from ...db.seeds import Seed
from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...text.keys import name_key
from ...text.types import seed_type
from ..exchange.name_lists import fault_of
from ..packs.pack import load_pack, pack_codes, pack_settings
from ..packs.scripts import main_script
from ..packs.stored import pack_of


def add_seeds(store: Store, names: Iterable[str], type: str) -> list[Seed]:
    """Keep names as seeds until the user removes them. Seeding a new type is enough to add it.

    Args:
        store: the store to change.
        names: the names, as text has them.
        type: their type. `NONE` marks them as no names.

    Returns:
        The seeds as the store keeps them.

    Raises:
        NaamkoshError: if a name is empty or too long, or the type is no word in Latin letters.

    Example:
        >>> add_seeds(store, ["మలేరియా"], "disease")[0].type
        'DISEASE'
    """
    seeds = [Seed(" ".join(name.split()), seed_type(type)) for name in names]
    for seed in seeds:
        if problem := fault_of(seed.name, seed.type):
            raise NaamkoshError(f"Cannot add '{seed.name[:60]}': {problem}")
    store.seeds.add(seeds)
    return seeds


def import_seeds(store: Store, seeds: Iterable[Seed]) -> None:
    """Add the seeds that `read_seeds` gave. Each file's take the place of those from an earlier file of its name."""
    seeds = list(seeds)
    with store.writing():
        for source in {seed.source for seed in seeds} - {"user"}:
            store.seeds.remove_source(source)
        store.seeds.add(seeds)


def reset_seeds(store: Store) -> None:
    """Forget the list that a job was given, so that the pack's seeds count again. Added and imported seeds stay."""
    store.seeds.record("reset", ())


def remove_seed(store: Store, name: str) -> None:
    """Remove a seed under all its types. A pack's seed stays removed too.

    Args:
        store: the store to change.
        name: the seed, in any of its encodings.

    Raises:
        NaamkoshError: if the name is no seed.

    Example:
        >>> _ = add_seeds(store, ["మలేరియా"], "DISEASE")
        >>> remove_seed(store, "మలేరియా")
    """
    packs = [pack_of(store)] if store.language else map(load_pack, pack_codes())
    known = [seed.name for seed in store.seeds.all()] + [seed for pack in packs for seed, _ in pack.seeds]
    if name_key(name) not in map(name_key, known):
        raise NaamkoshError(f"'{name}' is not a seed. 'naamkosh seeds list' shows the seeds.")
    store.seeds.remove(name)


def pack_seed_counts(names: Iterable[str]) -> dict[str, int]:
    """The number of seeds in each pack whose script these names are in, or in every pack if that leaves none."""
    script = main_script(" ".join(names))
    codes = [code for code in pack_codes() if pack_settings(code)["script"] == script] or pack_codes()
    return {code: len(load_pack(code).seeds) for code in codes}
