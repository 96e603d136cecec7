"""What a wall grid leaves unclear is asked once, with an example, and the answer is kept in its step."""

from collections.abc import Callable, Iterator

from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop
from scheduling.formats.load_table.mapping import ReadWall, TableMapping
from scheduling.formats.load_table.report import Doubt, DoubtAnswer, Note, Place

_QUESTIONS = {
    "owners": gettext_noop("The sheet looks like a wall grid, for “%(example)s”. Whose timetable is it?"),
    "halves": gettext_noop("A period has several rows, such as “%(example)s”. What are they?"),
    "blanks": gettext_noop(
        "The sheet has no merged cells, and “%(example)s” fills only a part of its period or of its group. "
        "What is in the empty part?"
    ),
    "rest": gettext_noop("A cell has lines that are not recognised, such as “%(example)s”. What are they?"),
    "extra": gettext_noop(
        "A cell has more than a subject and a teacher, such as “%(example)s”. What is the rest?"
    ),
    "numbers": gettext_noop("A subject has a number beside it, such as “%(example)s”. What is it?"),
}


class WallQuestions:
    def __init__(self, step: ReadWall, place_of: Callable[[int], Place]) -> None:
        self.step, self._place_of = step, place_of
        self._options = {each.name: each for each in step.options()}
        self._open: dict[str, Note] = {}

    def ask(self, name: str, example: str, row: int) -> str:
        """Until it is answered, the reading goes on with the first choice, to find the other questions."""
        if not (answer := getattr(self.step, name)) and name not in self._open:
            text = _(_QUESTIONS[name]) % {"example": " ".join(example.split())[:120]}
            self._open[name] = Note(text, (self._place_of(row),))
        return str(answer or next(iter(self._options[name].choices)))

    def doubts(self, change_to: Callable[[dict[str, str] | None], TableMapping]) -> Iterator[Doubt]:
        """`change_to` gives the change that sets some options, or that gives up reading a wall grid."""
        for name, note in self._open.items():
            choices = self._options[name].choices.items()
            answers = [DoubtAnswer(key, _(label), change_to({name: key})) for key, label in choices]
            if name == "owners":
                answers.append(DoubtAnswer("no", _("It is not a wall grid"), change_to(None)))
            yield Doubt(f"wall-{name}", note, tuple(answers), refuses=True)
