"""From pages and seeds to gazetteers and clue lists."""
