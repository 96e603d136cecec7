"""Files of FET, the free timetabling program, in its Official mode."""

from scheduling.formats.fet.reader import read_fet
from scheduling.formats.fet.writer import write_fet

__all__ = ["read_fet", "write_fet"]
