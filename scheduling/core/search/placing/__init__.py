"""Step 2: put every bundle into a block, evicting what is in its way."""
