"""The default method of typing articles, by self-training from seeds and signs."""
