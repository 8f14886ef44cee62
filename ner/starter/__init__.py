"""The starter: a tagger for any language that has a pack, which needs no training, store or network."""
