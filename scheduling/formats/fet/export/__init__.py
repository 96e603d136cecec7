"""Write a problem as a FET file: one activity for each meeting, and one long week for the cycle."""
