"""The four scans over every character of a dump. They run in C, or in Python where the install had no compiler."""

try:
    from .compiled import find_tag, marked_links, outer_calls, plain_text
except ImportError:
    from .in_python import find_tag, marked_links, outer_calls, plain_text

__all__ = ["find_tag", "marked_links", "outer_calls", "plain_text"]
