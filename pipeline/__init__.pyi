from .adapters import dump_reader, pos_function
from .building import build

__all__ = ["build", "dump_reader", "pos_function"]
