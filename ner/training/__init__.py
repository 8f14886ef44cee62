"""Training sets, and fitting a recipe to one."""
