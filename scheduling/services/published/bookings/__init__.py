"""Find a free room, see on which dates a booking fits, and list the bookings."""
