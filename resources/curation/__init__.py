"""The store as a person sees and corrects it: seeds, clue lists, decisions and explanations."""
