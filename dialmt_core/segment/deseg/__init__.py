"""De-lexical segmentation (Erdmann et al., 2019): a small clitic grammar, disambiguated by raw text."""
