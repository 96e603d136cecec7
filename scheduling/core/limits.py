"""The largest problem that is accepted. Each limit lies well above what real offices bring."""

MAX_FILE_BYTES = 64 * 2**20
MAX_WEEKS = 4
# The last week that a lesson or a group may list. A set of weeks then fits a 64-bit integer.
MAX_TERM_WEEKS = 60
MAX_DAYS = 64
# A day is a bit mask in the search, and needs a spare bit below the sign.
MAX_PERIODS = 60
MAX_CELLS = 2_048
MAX_ELEMENTS = 100_000
MAX_MEETINGS = 300_000
MAX_GROUPS = 50_000
MAX_TEACHERS = 50_000
MAX_ROOMS = 20_000
MAX_GROUP_DEPTH = 12
# The smallest parts of each group and of each lesson's groups, all added up. A small file can multiply them.
MAX_ATTENDANCES = 10_000_000
MAX_LINK_LENGTH = 2_000
MAX_NOTE_LENGTH = 500
MAX_RULES = 100_000
MAX_WEIGHT = 1_000_000
# The largest number that a rule's parameter, a size or a number of seats may be.
MAX_NUMBER = 1_000_000
