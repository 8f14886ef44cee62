"""What a run leaves in the store: names, patterns, clue lists and type priors."""
