"""Accuracy, speed and memory, each beside a baseline in the same run. `docs/data.md` describes the data they read."""
