from .errors import NaamkoshError
from .workers import Workers

__all__ = ["NaamkoshError", "Workers"]
