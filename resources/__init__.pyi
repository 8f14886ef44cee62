from .curation.corrections import add_sentences
from .curation.decisions import accept, reject, undo
from .curation.seeds import add_seeds, remove_seed
from .curation.types import add_type, merge_types, remove_type, rename_type
from .curation.view import StoreView
from .exchange.answers import accepted_names, sentence_lines
from .exchange.exports import attribution, name_table, pattern_table, spacy_patterns, write_gate_lists
from .exchange.imports import import_gazetteers
from .exchange.name_lists import read_seeds
from .packs.identification import identify_language
from .packs.language import install_pack
from .packs.starting import write_pack
from .packs.stored import forget_pack
from .packs.unseen import unseen_entries

__all__ = [
    "StoreView",
    "accept",
    "accepted_names",
    "add_seeds",
    "add_sentences",
    "add_type",
    "attribution",
    "forget_pack",
    "identify_language",
    "import_gazetteers",
    "install_pack",
    "merge_types",
    "name_table",
    "pattern_table",
    "read_seeds",
    "reject",
    "remove_seed",
    "remove_type",
    "rename_type",
    "sentence_lines",
    "spacy_patterns",
    "undo",
    "unseen_entries",
    "write_gate_lists",
    "write_pack",
]
