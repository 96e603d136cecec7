"""Teachers, groups, rooms, lessons and availability."""
