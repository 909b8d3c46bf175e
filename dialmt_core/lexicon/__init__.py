"""Lexicons from raw text: spelling variants, dialect–MSA pairs and their probabilities."""
