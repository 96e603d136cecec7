"""The largest table that is read. The limits of the load itself are in `scheduling.core.limits`."""

MAX_FILE_BYTES = 32 * 2**20
MAX_UNPACKED_BYTES = 256 * 2**20
MAX_SHEETS = 500
MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_CELLS = 4_000_000
MAX_SUBGROUPS_A_ROW = 20
MAX_NAME_LENGTH = 500
# How many teachers, groups, rooms and tags all the rows together may list.
MAX_MENTIONS = 1_000_000
# What the process that opens a workbook may use.
MAX_WORKBOOK_MEMORY = 768 * 2**20
MAX_WORKBOOK_SECONDS = 60
# A mapping's steps for one sheet, the longest text that one may make, and about how many characters
# all of them together may handle.
MAX_STEPS = 30
MAX_STEP_TEXT = 20_000
MAX_STEP_WORK = 200_000_000
# How many columns, and how many values, one step may list.
MAX_STEP_SOURCES = 12
MAX_STEP_VALUES = 1_000
MAX_MAPPING_BYTES = 4 * 2**20
MAX_WEEKS_IN_TERM = 104
# With more, a column has the wrong meaning, and reading on tells nothing new.
MAX_BAD_CELLS = 2_000
