"""Wikimedia's servers: dumps to download, and the live API."""
