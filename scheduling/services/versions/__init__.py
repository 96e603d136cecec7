"""Drafts: adjusting, comparing and reviewing them."""
