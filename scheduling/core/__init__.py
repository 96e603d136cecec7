"""The timetabling library. It imports no Django and no Celery."""
