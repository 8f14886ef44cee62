"""Name lists in, and gazetteers and patterns out."""
