"""Ways of learning to tag from features."""
