from .building import build
from .joints import dump_reader, pos_function

__all__ = ["build", "dump_reader", "pos_function"]
