"""From typed articles to names, clue lists and what the user is told."""
