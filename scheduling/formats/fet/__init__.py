"""Files of FET, the free timetabling program, in its Official mode."""

from scheduling.formats.fet.reader import read_as_fet_does, read_fet, read_fet_with_bells
from scheduling.formats.fet.writer import foresee_losses, write_fet

__all__ = ["foresee_losses", "read_as_fet_does", "read_fet", "read_fet_with_bells", "write_fet"]
