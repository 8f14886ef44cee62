"""Named feature groups, and the table that turns what they say of a text into numbers."""
