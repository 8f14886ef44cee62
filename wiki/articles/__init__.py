"""Articles as plain sentences, labelled from their links."""
