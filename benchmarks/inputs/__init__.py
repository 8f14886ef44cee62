"""Large made-up inputs, for measuring time and memory."""
