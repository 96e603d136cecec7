"""Why a load cannot be timetabled, and what to change. `counts` needs no solver; `diagnosis` does."""
