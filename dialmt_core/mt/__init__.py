"""Phrase-based translation that knows no Arabic: alignment, phrase tables, the decoder and tuning."""
