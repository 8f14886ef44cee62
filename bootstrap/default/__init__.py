"""The default method: learn which words are parts of names, then read names and patterns off the text."""
