"""Code that only the migration of older stores needs."""
