"""Code that only stores and models of older formats need."""
