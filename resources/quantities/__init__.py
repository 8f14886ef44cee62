"""Dates, times, numbers, money, percentages and measures in text, each with its value."""

from .finder import QUANTITY_TYPES, Quantity, QuantityFinder, beside_names

__all__ = ["QUANTITY_TYPES", "Quantity", "QuantityFinder", "beside_names"]
