"""The second stage: which spans of the text are names."""
