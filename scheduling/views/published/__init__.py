"""What students and teachers see: the published timetable by name and date, on paper and in calendars."""
