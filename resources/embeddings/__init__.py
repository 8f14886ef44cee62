"""What the text says of single words: their vectors and their type priors."""
