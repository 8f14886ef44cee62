"""Names for the types of NumPy arrays, and text as such an array."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Flags = NDArray[np.bool_]


def code_points(text: str) -> NDArray[np.uint32]:
    """The number of each character, so that NumPy can work on a whole text at once. The array is read-only."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
