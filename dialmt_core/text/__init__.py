"""Text as people type it: normalising, tokens with offsets, sentences."""
