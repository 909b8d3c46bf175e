"""Segmentation learned from word vectors and English alignments (Salloum, ch. 7), with no Arabic grammar."""
