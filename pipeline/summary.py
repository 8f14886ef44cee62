"""What `build` has learned, in a few lines."""

from collections import defaultdict

from ..db.store import Store
from ..resources.curation.inventory import take_inventory
from ..resources.curation.view import StoreView
from ..text.keys import name_key
from ..text.types import NOT_A_NAME

EXAMPLES = 3
"""Names shown for each type."""


def summary_of(store: Store) -> list[str]:
    """How much was read, and for each type how many names were learned, with the best of them."""
    inventory, view = take_inventory(store), StoreView(store)
    pages = f" and {inventory.pages:,} Wikipedia pages" if inventory.pages else ""
    patterns = sum(inventory.by_type.get("accepted patterns", {}).values())
    lines = [f"Read {inventory.tokens:,} tokens{pages}, and learned {patterns:,} patterns."]
    names, seeds = defaultdict[str, dict[str, str]](dict), {name_key(seed.name) for seed in view.seeds}
    for name in (name for source in ("wiki", "patterns") for name in view.names(source)):
        if name.type != NOT_A_NAME and name.key not in seeds:
            names[name.type].setdefault(name.key, name.name)
    for kind, found in sorted(names.items()):
        examples = ", ".join(list(found.values())[:EXAMPLES])
        lines.append(f"{kind}: {len(found):,} new name{'s' * (len(found) > 1)}, such as {examples}")
    seeded = {seed.type for seed in view.seeds} - {NOT_A_NAME}
    lines += [
        f"{kind}: no new names, so the tagger knows little but its seeds"
        for kind in sorted(seeded - set(names))
        if names
    ]
    return lines if names else [*lines, "No names were found beyond the seeds. More text would help."]
