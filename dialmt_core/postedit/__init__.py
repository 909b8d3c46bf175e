"""What a translator works with: the memory, the glossary, learning from edits, and the checks."""
