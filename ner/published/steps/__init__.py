"""The papers' post-processing steps."""
