from scheduling.models.base import NamedRow


class Subject(NamedRow):
    """What is taught. Lessons, teachers and rules name it as text, which the services keep in step."""
