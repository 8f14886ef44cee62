from .documents.block import Block
from .documents.reading import read_documents
from .documents.settings import TextSettings
from .labelled import read_pos, read_sentences
from .spans import Sentence, Span
from .tokens import Token, tokenise
from .types import NameType, TypeHierarchy

__all__ = [
    "Block",
    "NameType",
    "Sentence",
    "Span",
    "TextSettings",
    "Token",
    "TypeHierarchy",
    "read_documents",
    "read_pos",
    "read_sentences",
    "tokenise",
]
