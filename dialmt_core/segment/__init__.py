"""Splitting words into clitics and bases, one file a method."""
