"""ADAM: the morphological database, its analyser and its generator."""
