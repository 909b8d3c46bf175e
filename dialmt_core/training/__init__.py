"""Corpora in, models out."""
