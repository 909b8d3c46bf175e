"""N-gram language models: estimating them, querying them, and lattices scored by them."""
