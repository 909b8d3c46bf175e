"""The dialect groups, and identifying them."""
