"""What speaks for an article's type: its features, its signs and the groups that it belongs to."""
