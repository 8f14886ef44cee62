from .curation.corrections import add_sentences
from .curation.decisions import accept, reject, undo
from .curation.seeds import add_seeds, remove_seed
from .curation.types import add_type, merge_types, remove_type, rename_type
from .curation.view import StoreView
from .entities.counts import count_entities
from .entities.edits import keep_apart, merge_entities, rename_entity, split_entity, undo_edit
from .entities.knowledge_base import KnowledgeBase
from .entities.linker import LinkedMention, Linker
from .exchange.answers import accepted_names, sentence_lines
from .exchange.exports import attribution, name_table, pattern_table, spacy_patterns, write_gate_lists
from .exchange.imports import import_gazetteers
from .exchange.name_lists import read_seeds
from .exchange.release import write_release
from .fuzzy.entities import EntityMatcher, Match, match
from .growing.growth import Growth, judge_candidate
from .packs.identification import identify_language
from .packs.language import install_pack
from .packs.starting import write_pack
from .packs.stored import forget_pack
from .packs.unseen import unseen_entries

__all__ = [
    "EntityMatcher",
    "Growth",
    "KnowledgeBase",
    "LinkedMention",
    "Linker",
    "Match",
    "StoreView",
    "accept",
    "accepted_names",
    "add_seeds",
    "add_sentences",
    "add_type",
    "attribution",
    "count_entities",
    "forget_pack",
    "identify_language",
    "import_gazetteers",
    "install_pack",
    "judge_candidate",
    "keep_apart",
    "match",
    "merge_entities",
    "merge_types",
    "name_table",
    "pattern_table",
    "read_seeds",
    "reject",
    "remove_seed",
    "remove_type",
    "rename_entity",
    "rename_type",
    "sentence_lines",
    "spacy_patterns",
    "split_entity",
    "undo",
    "undo_edit",
    "unseen_entries",
    "write_gate_lists",
    "write_pack",
    "write_release",
]
