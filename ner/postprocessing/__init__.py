"""Steps that mend a learner's tags."""
