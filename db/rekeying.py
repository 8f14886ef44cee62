"""The path by which the migration to format 2 imports `rekey`."""

from .old_formats.rekeying import rekey

__all__ = ["rekey"]
