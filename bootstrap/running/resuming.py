"""Running a method's rounds, with a checkpoint in the store after each."""

from ...db.rounds import Round
from ...db.store import Store
from ...runtime.progress import note
from ..method import SOURCE, Harvest, Method, Task

CHECKPOINT = "checkpoint"
_OWN = "run.fingerprint", "run.rounds"


def run_rounds(store: Store, method: Method, task: Task, fingerprint: str) -> tuple[Harvest, list[Round]]:
    """Go on from the checkpoint if it was made from the same input, and else from the start."""
    saved, rounds = store.arrays.get(CHECKPOINT) or {}, []
    if resumes := saved.pop(_OWN[0], None) == fingerprint:
        rounds = [Round(*row) for row in saved.pop(_OWN[1])]
        note(f"Going on from round {rounds[-1].round} of an interrupted run.")
    run = method.start(task, saved if resumes else None)
    while added := run.next_round():
        rounds += added
        store.arrays.put(CHECKPOINT, run.checkpoint() | dict(zip(_OWN, (fingerprint, rounds), strict=True)), SOURCE)
        note(f"Round {added[0].round}: " + "; ".join(_told(row, method.finds) for row in added))
    return run.harvest(), rounds


def _told(row: Round, finds: str) -> str:
    precision = "" if row.precision is None else f", precision about {row.precision:.0%}"
    return f"{row.type} +{row.names:,} {finds}, +{row.patterns:,} patterns{precision}"
