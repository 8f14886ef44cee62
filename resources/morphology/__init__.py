"""Stems and case endings, learned from the text."""
