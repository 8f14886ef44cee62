"""The pairs that the name matcher learns from, and the fitting of its two parts."""
