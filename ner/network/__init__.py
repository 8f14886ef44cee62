"""The default learner: a small BiLSTM-CRF, written in NumPy."""
