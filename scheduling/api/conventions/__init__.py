"""Conventions that every route of the API shares: errors, paging, ETags and the rate limit."""
