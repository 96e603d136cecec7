"""Who teaches what at the invented institute. It is made in the language of the installation."""

from django.utils.translation import gettext_noop

PROGRAMMES = {
    gettext_noop("CS"): "Computing",
    gettext_noop("EE"): "Electrical engineering",
    gettext_noop("ME"): "Mechanics",
    gettext_noop("CH"): "Chemistry",
}
STAFF = {
    gettext_noop("Mathematics"): gettext_noop(
        "Adler R., Bose N., Costa M., Dahl E., Eriksen P., Farouk S., Gill H."
    ),
    gettext_noop("Physics"): gettext_noop("Haas T., Ito K., Jansen L., Kaplan D., Lind O."),
    gettext_noop("Computing"): gettext_noop("Mehta A., Novak J., Okafor C., Petrov I., Quinn F."),
    gettext_noop("Electrical engineering"): gettext_noop("Rossi G., Sato Y., Tanner B., Ueda M., Varga Z."),
    gettext_noop("Mechanics"): gettext_noop("Weber U., Xu L., Young D., Zeller K., Aalto V."),
    gettext_noop("Chemistry"): gettext_noop("Brandt S., Cruz P., Demir E., Engel W., Fontaine C."),
    gettext_noop("Humanities"): gettext_noop("Grant A., Horvat M., Ivers J., Joshi R., Keller N., Lopez T."),
    gettext_noop("Sport"): gettext_noop("Moreau B., Nagy F., Olsen G."),
}
# A course: subject, department, and its lectures, practicals and laboratories in two weeks.
COMMON = {
    1: [
        (gettext_noop("Calculus"), "Mathematics", 3, 4, 0),
        (gettext_noop("Linear algebra"), "Mathematics", 2, 1, 0),
        (gettext_noop("Physics"), "Physics", 2, 2, 1),
        (gettext_noop("History"), "Humanities", 1, 1, 0),
    ],
    2: [
        (gettext_noop("Probability"), "Mathematics", 2, 2, 0),
        (gettext_noop("Numerical methods"), "Mathematics", 1, 2, 0),
        (gettext_noop("Optics"), "Physics", 2, 1, 1),
        (gettext_noop("Philosophy"), "Humanities", 1, 1, 0),
    ],
}
OWN = {
    "CS": [
        [gettext_noop("Programming"), gettext_noop("Discrete structures")],
        [gettext_noop("Databases"), gettext_noop("Algorithms")],
    ],
    "EE": [
        [gettext_noop("Circuits"), gettext_noop("Materials")],
        [gettext_noop("Electronics"), gettext_noop("Signals")],
    ],
    "ME": [
        [gettext_noop("Drawing"), gettext_noop("Statics")],
        [gettext_noop("Hydraulics"), gettext_noop("Dynamics")],
    ],
    "CH": [
        [gettext_noop("Inorganics"), gettext_noop("Crystallography")],
        [gettext_noop("Polymers"), gettext_noop("Thermodynamics")],
    ],
}
# This teacher takes so many of one subject's practicals that no group has as many lessons.
OVERLOADED = gettext_noop("Adler R.")
OVERLOAD = gettext_noop("Calculus")
OVERLOADED_LESSONS = 32
PART_TIMER = gettext_noop("Grant A.")
