"""The thread that chooses sentences and retrains, so that the page never waits for either."""

import threading

from ...ner.active.session import LabellingSession
from ...runtime.errors import NaamkoshError
from ...runtime.progress import log


class BackgroundWork:
    """Runs the session's `catch_up`, one call at a time. `doing` names the step, and is empty between calls."""

    def __init__(self, session: LabellingSession) -> None:
        self.doing = self.problem = ""
        self._session = session
        self._lock = threading.Lock()
        self._wants_retraining = False

    def nudge(self, *, retrain: bool = False) -> None:
        """Start work if any is due. After a failure nothing starts until retraining is asked for."""
        with self._lock:
            self._wants_retraining |= retrain
            if not self.doing and self._is_due():
                self.doing, self.problem = "Starting", ""
                threading.Thread(target=self._work, name="naamkosh-retraining", daemon=True).start()

    def _is_due(self) -> bool:
        return self._wants_retraining or (not self.problem and self._session.is_behind())

    def _work(self) -> None:
        with self._lock:
            retrain, self._wants_retraining = self._wants_retraining, False
        try:
            self._session.catch_up(retrain=retrain, tell=self._tell)
        except NaamkoshError as error:
            self.problem = str(error)
        except Exception as error:
            log.exception("Retraining failed.")
            self.problem = f"Retraining failed ({error!r}). Every answer is saved: run train-ner to learn from them."
        finally:
            self.doing = ""

    def _tell(self, step: str) -> None:
        self.doing = step
