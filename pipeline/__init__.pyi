from .adapters import add_text, dump_reader, encoder_evidence, pos_function
from .building import build

__all__ = ["add_text", "build", "dump_reader", "encoder_evidence", "pos_function"]
