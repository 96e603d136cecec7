"""What can be typed into the tables of lessons, teachers, groups and rooms."""
