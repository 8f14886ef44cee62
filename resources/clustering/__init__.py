"""Word clusters and important words (Saha et al., 2008)."""
