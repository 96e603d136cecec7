"""What the office sees of a week or a day, and the changes that it makes there."""
