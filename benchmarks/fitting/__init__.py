"""The data and the methods by which the `fit_` commands make the weights that ship in the package."""
