"""The two inner loops of tagging in C: the LSTM's time steps, and Viterbi's search.

They are optional. Where the install had neither GCC nor Clang, or an x86 processor lacks AVX2, NumPy does their work.
"""

from importlib import import_module


def _can_load() -> bool:
    try:
        import_module(".compiled", __name__)
    except ImportError:
        return False
    return True


ARE_AVAILABLE = _can_load()
