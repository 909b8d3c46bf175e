"""Chooses among the English systems, says why, and says how good the choice is likely to be."""
