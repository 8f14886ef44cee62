"""The names, patterns and entities that the review page and the report list, held so that a million stay quick."""
