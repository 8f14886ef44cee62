"""The first stage: which words belong to names."""
