import numpy as np
from numpy.typing import NDArray

def widest_vector() -> int: ...
def add_lstm_scores(
    scores: NDArray[np.float32],
    gates: NDArray[np.float32],
    recurrent: NDArray[np.float32],
    to_tags: NDArray[np.float32],
    rows: NDArray[np.int64],
    firsts: NDArray[np.int64],
    lengths: NDArray[np.int64],
    size: int,
    tags: int,
    backwards: bool,
    width: int,
    /,
) -> None: ...
def find_best_path(
    path: NDArray[np.int64],
    scores: NDArray[np.float32],
    transitions: NDArray[np.float32],
    bounds: NDArray[np.int64],
    tags: int,
    /,
) -> None: ...
