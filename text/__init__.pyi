from .labelled import read_pos, read_sentences
from .spans import Sentence, Span
from .tokens import Token, tokenise

__all__ = ["Sentence", "Span", "Token", "read_pos", "read_sentences", "tokenise"]
