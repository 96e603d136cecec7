"""Conventions that every route of the API shares: errors, paging and the rate limit."""
