"""What is really held on each date: the versions in force, after amendments and bookings."""
