"""The only way between the models and the core's problems and timetables."""
