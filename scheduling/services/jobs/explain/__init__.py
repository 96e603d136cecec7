"""Why a term cannot be timetabled, and the fixes for that."""
