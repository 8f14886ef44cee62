"""Named feature groups, and the matrices that they make of a text."""
