"""Finding names, patterns and expressions in a corpus."""
