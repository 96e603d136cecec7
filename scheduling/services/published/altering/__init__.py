"""Make and remove amendments and bookings, and tell readers of them."""
