import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Integers = NDArray[np.int64]

def widest_vector() -> int: ...
def add_lstm_scores(
    scores: Floats,
    gates: Floats,
    recurrent: Floats,
    to_tags: Floats,
    rows: Integers,
    firsts: Integers,
    lengths: Integers,
    size: int,
    tags: int,
    backwards: bool,
    width: int,
    /,
) -> None: ...
def find_best_path(
    path: Integers,
    scores: Floats,
    transitions: Floats,
    bounds: Integers,
    tags: int,
    /,
) -> None: ...
def lstm_forwards(
    gates: Floats, cells: Floats, states: Floats, recurrent: Floats, edges: Integers, size: int, /
) -> None: ...
def lstm_backwards(
    gates: Floats, of_states: Floats, cells: Floats, transposed: Floats, edges: Integers, size: int, /
) -> None: ...
def both_passes(
    odds: Floats, forward: Floats, backward: Floats, moves: Floats, edges: Integers, tags: int, /
) -> None: ...
