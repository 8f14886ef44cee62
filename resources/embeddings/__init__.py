"""Word vectors and type priors, learned from raw text."""
