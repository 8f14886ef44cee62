"""Tagging files, and writing what was found."""
