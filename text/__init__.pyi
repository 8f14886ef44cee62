from .tokens import Token, tokenise

__all__ = ["Token", "tokenise"]
