"""Linking the names of files to a store's entities."""
