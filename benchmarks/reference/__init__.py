"""The measures and the baselines that the product is held to. They use none of its code."""
