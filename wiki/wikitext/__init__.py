"""Parsing wikitext."""
