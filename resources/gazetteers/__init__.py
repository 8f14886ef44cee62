"""What a large list of names teaches beyond its entries: the words of names, and the titles that are none."""
