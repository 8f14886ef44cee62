"""Parts that only models of older formats have."""
