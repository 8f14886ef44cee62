"""Post-processing steps, which correct a learner's tags."""
