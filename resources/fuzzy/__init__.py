"""Finding a name from another spelling or script: a shortlist by n-grams, a learned edit distance, and a ranker."""
