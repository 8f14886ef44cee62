"""Tag sets, and the decoder that turns a learner's scores into tags."""
