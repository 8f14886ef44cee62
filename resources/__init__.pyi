from .curation.decisions import accept, reject, undo
from .curation.seeds import add_seeds, remove_seed
from .curation.view import StoreView
from .exchange.exports import attribution, name_table, pattern_table, spacy_patterns, write_gate_lists
from .exchange.imports import import_gazetteers
from .exchange.name_lists import read_seeds

__all__ = [
    "StoreView",
    "accept",
    "add_seeds",
    "attribution",
    "import_gazetteers",
    "name_table",
    "pattern_table",
    "read_seeds",
    "reject",
    "remove_seed",
    "spacy_patterns",
    "undo",
    "write_gate_lists",
]
