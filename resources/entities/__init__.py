"""Entities: names grouped by what they stand for, and mentions linked to those groups."""
