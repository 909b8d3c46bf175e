"""Measures translations against references."""
