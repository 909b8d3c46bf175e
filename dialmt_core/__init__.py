"""Dialectal Arabic to MSA and English, with reasons. The public API is in `dialmt_core.engine`."""

__version__ = "0.1.0"
