"""The default learner: a small recurrent network under a CRF, in NumPy."""
