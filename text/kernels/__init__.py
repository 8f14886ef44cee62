"""The one pass over every line of a column file. It runs in C, or in Python where the install had no compiler."""

try:
    from .compiled import number_lines
except ImportError:
    from .in_python import number_lines

__all__ = ["number_lines"]
