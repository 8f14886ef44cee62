"""Growing a type from a few seeds: the phrases of the text are ranked anew after each batch of a person's answers."""
