"""Accuracy, speed and memory, each beside a baseline in the same run. They read the real data in `../shared`."""
