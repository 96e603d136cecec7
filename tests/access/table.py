"""Who may do what at every URL. A new route needs its name here."""

from typing import NamedTuple

NOBODY = frozenset()
REGISTRAR = frozenset({"registrar"})
RIGHT_HEAD = frozenset({"right head"})
STAFF = REGISTRAR | RIGHT_HEAD | {"other head"}
SIGNED_IN = STAFF | {"reader"}
EVERYONE = SIGNED_IN | {"stranger"}


class Rights(NamedTuple):
    reads: frozenset[str]
    writes: frozenset[str]


def of_each_table(*endings):
    tables = ("lessons", "teachers", "groups", "rooms", "subjects")
    return " ".join(f"{table}-{ending}" for table in tables for ending in endings)


# The term is closed and has a published version. A route about one version is tried on a draft in review.
# Tokens and calendar links are the registrar's, and the department is the right head's.
TABLE = {
    Rights(EVERYONE, EVERYONE): "accounts:sign-in accounts:link accounts:reset set_language",
    Rights(EVERYONE, NOBODY): "api-schema api-docs open-terms feed",
    Rights(NOBODY, EVERYONE): "accounts:sign-out",
    Rights(SIGNED_IN, SIGNED_IN): "accounts:password accounts:tokens feed-links",
    Rights(SIGNED_IN, REGISTRAR): "api-terms api-term",
    Rights(SIGNED_IN, NOBODY): """
        terms term term-timetable published published-group published-teacher published-room
        published-changes published-print published-csv published-xlsx api-free-rooms
        api-meetings api-occurrences api-changes api-calendar api-participants api-timetables api-rule-kinds
    """,
    Rights(STAFF, NOBODY): """
        analysis lessons teachers groups rooms subjects history change rules proofs run versions compare pins
        term-export term-file load-template hours hours-xlsx api-hours running-week running-day amendments
        free-rooms bookings timetable-bookings
        timetable timetable-teachers timetable-group timetable-teacher timetable-room timetable-breaches
        timetable-lesson timetable-hours timetable-review timetable-print timetable-csv timetable-xlsx
        api-analysis api-load-export api-fet-export api-timetable-meetings api-timetable-export
        api-run api-proofs api-explanation api-sharing-plan
    """,
    Rights(STAFF, REGISTRAR): """
        rule availability explanation sharing
        api-groups api-group api-teachers api-teacher api-rooms api-room api-elements api-element
        api-subjects api-subject
        api-rules api-rule api-timetable api-term-runs
    """,
    Rights(NOBODY, RIGHT_HEAD): "timetable-answer",
    Rights(NOBODY, RIGHT_HEAD | REGISTRAR): "timetable-comment",
    Rights(REGISTRAR, NOBODY): f"""
        accounts:people rule-kinds rule-suggestions timetable-ways timetable-rooms
        upload-mapping mapping-file running-offers running-whole-day still-open
        {of_each_table("matching", "suggestions")} lessons-weeks groups-weeks
    """,
    Rights(REGISTRAR, REGISTRAR): """
        accounts:person-new accounts:person accounts:departments accounts:department
        term-new term-settings term-copy term-delete upload upload-preview rule-new booking-new
        absences absence api-absences api-absence
        build repair build-selection timetable-publish timetable-delete
    """,
    Rights(NOBODY, REGISTRAR): f"""
        accounts:person-link-cancel bookings-remove publication-withdraw
        accounts:person-link accounts:department-delete accounts:token-revoke feed-link-revoke
        {of_each_table("edit", "header", "delete", "undo")} subjects-merge
        lessons-duplicate teachers-merge groups-merge rooms-merge groups-split change-undo rules-change
        running-amend amendments-take-back
        absence-delete absence-take-back settle
        run-stop streams-check fix-apply transfers-accept transfer-accept
        timetable-move timetable-pin timetable-undo timetable-redo timetable-send timetable-withdraw
        timetable-rename timetable-copy pins-release mapping-rename mapping-delete
        api-imports api-publish api-run-cancel api-explanations api-fix-apply api-sharing-plans
        api-sharing-accept api-amendments api-amendment api-bookings api-booking
    """,
}
RIGHTS = {name: rights for rights, names in TABLE.items() for name in names.split()}

# What is added when the version is the published one: for a reader, and in an open term for a stranger.
ON_PAPER = {"timetable-print", "timetable-csv", "timetable-xlsx"}
READER_OF_PUBLISHED = ON_PAPER | {
    "timetable", "timetable-teachers", "timetable-group", "timetable-teacher", "timetable-room",
    "api-timetable", "api-timetable-meetings", "api-timetable-export",
}  # fmt: skip
STRANGER_OF_OPEN_TERM = {
    "published", "published-group", "published-teacher", "published-room",
    "published-changes", "published-print", "published-csv", "published-xlsx", "api-free-rooms",
    "api-meetings", "api-occurrences", "api-changes", "api-calendar", "api-participants",
}  # fmt: skip
