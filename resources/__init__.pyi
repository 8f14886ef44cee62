from .exchange.exports import attribution, name_table, pattern_table, spacy_patterns, write_gate_lists
from .exchange.imports import import_gazetteers
from .exchange.name_lists import read_seeds

__all__ = [
    "attribution",
    "import_gazetteers",
    "name_table",
    "pattern_table",
    "read_seeds",
    "spacy_patterns",
    "write_gate_lists",
]
