"""The largest problem that is accepted. Each limit lies well above what real offices bring."""

MAX_WEEKS = 4
MAX_DAYS = 64
# A day is a bit mask in the search, and needs a spare bit below the sign.
MAX_PERIODS = 60
MAX_CELLS = 2_048
MAX_ELEMENTS = 100_000
MAX_MEETINGS = 300_000
MAX_GROUPS = 50_000
MAX_GROUP_DEPTH = 12
MAX_RULES = 100_000
MAX_WEIGHT = 1_000_000
# The largest number that a rule's parameter, a size or a number of seats may be.
MAX_NUMBER = 1_000_000
