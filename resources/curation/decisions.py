"""Accepting and rejecting names and patterns. Each decision is checked against the store before it is recorded."""

from ...db.decisions import Decision, Kind
from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...text.keys import name_key
from ...text.types import NOT_A_NAME, seed_type
from .view import StoreView


def accept(store: Store, text: str | int, *, type: str | None = None, pattern: bool = False) -> Decision:
    """Accept a name or a pattern. Later jobs build on it.

    Args:
        store: the store that keeps the decision.
        text: the name, or the pattern as its text or its id.
        type: the type to accept it with, by default the store's best. `NONE` rejects it.
        pattern: whether `text` is a pattern.

    Returns:
        The decision, which takes the place of any earlier one.

    Raises:
        NaamkoshError: if the name is empty, the pattern is unknown, or neither the store nor the caller has a type.

    Example:
        >>> accept(store, "కాకినాడ", type="place").type
        'LOC'
    """
    kind, subject, types = _look_up(store, text, pattern)
    if not (type or types):
        raise NaamkoshError(f"The store has no type for '{subject}'. Give one, such as --type PER.")
    type = seed_type(type) if type else types[0]
    return store.decisions.reject(kind, subject) if type == NOT_A_NAME else store.decisions.accept(kind, subject, type)


def reject(store: Store, text: str | int, *, pattern: bool = False) -> Decision:
    """Reject a name or a pattern. No later job brings it back, but a name may still be part of a longer one.

    Args:
        store: the store that keeps the decision.
        text: the name, or the pattern as its text or its id.
        pattern: whether `text` is a pattern.

    Returns:
        The decision, which takes the place of any earlier one.

    Raises:
        NaamkoshError: if the name is empty, or the pattern is unknown.

    Example:
        >>> reject(store, "సోమవారం").accepted
        False
    """
    kind, subject, _ = _look_up(store, text, pattern)
    return store.decisions.reject(kind, subject)


def undo(store: Store, text: str | int, *, pattern: bool = False) -> None:
    """Take back the decision on a name or a pattern.

    Args:
        store: the store that has the decision.
        text: the name, or the pattern as its text or its id.
        pattern: whether `text` is a pattern.

    Raises:
        NaamkoshError: if nothing has been decided on it.

    Example:
        >>> _ = reject(store, "సోమవారం")
        >>> undo(store, "సోమవారం")
    """
    kind, subject, _ = _look_up(store, text, pattern)
    if not store.decisions.undo(kind, subject):
        raise NaamkoshError(
            f"There is no decision on '{subject}' to undo. 'naamkosh explain' shows what is known of it."
        )


def _look_up(store: Store, text: str | int, is_pattern: bool) -> tuple[Kind, str, list[str]]:
    """What the decision is on, and its types in the store, best first."""
    text = " ".join(str(text).split())
    if not is_pattern:
        if not name_key(text):
            raise NaamkoshError("The name is empty. Put a name of several words in quotes.")
        if entries := store.names.find(text):
            return "name", text, [entry.type for entry in entries]
        return "name", text, [seed.type for seed in StoreView(store).seeds if name_key(seed.name) == name_key(text)]
    rows = store.patterns.find(int(text) if text.isdecimal() else text)
    if rows:
        return "pattern", rows[0].pattern, [row.type for row in sorted(rows, key=lambda row: -row.positive)]
    if text in store.decisions.on("pattern"):
        return "pattern", text, []
    raise NaamkoshError(
        f"The Pattern Table has no pattern '{text}'. 'naamkosh export patterns' lists them with their ids."
    )
