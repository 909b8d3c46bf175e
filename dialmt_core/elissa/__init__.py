"""ELISSA: selection, transfer and the MSA lattice."""
