"""The loops over time steps in C: the LSTM's in tagging and in training, Viterbi's search, and forward-backward.

They are optional. Where the install had neither GCC nor Clang, or an x86 processor lacks AVX2, NumPy does their work.
"""

from importlib import import_module

TRAINING_WIDTH = 16
"""The training kernels take this many units or tags at a time. NumPy trains an LSTM whose size is no multiple of it."""


def _can_load() -> bool:
    try:
        import_module(".compiled", __name__)
    except ImportError:
        return False
    return True


ARE_AVAILABLE = _can_load()
