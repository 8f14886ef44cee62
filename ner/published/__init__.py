"""The papers' taggers. The recipes that bear the papers' names use them, and the default recipe does not."""
