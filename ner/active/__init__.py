"""Active learning: which sentences a person should label, learning from the answers, and measuring the gain."""
