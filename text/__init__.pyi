from .documents.block import Block
from .documents.reading import read_documents
from .documents.settings import TextSettings
from .labelled import read_pos, read_sentences
from .spans import Sentence, Span
from .tokens import Token, tokenise

__all__ = [
    "Block",
    "Sentence",
    "Span",
    "TextSettings",
    "Token",
    "read_documents",
    "read_pos",
    "read_sentences",
    "tokenise",
]
