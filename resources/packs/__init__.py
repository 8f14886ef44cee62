"""Language packs, and the choice of one for a job."""
