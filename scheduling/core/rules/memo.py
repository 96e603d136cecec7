"""Keep what was worked out from a problem with that problem, which never changes."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from scheduling.core.problem import Problem

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def per_problem(
    function: Callable[Concatenate[Problem, Arguments], Value],
) -> Callable[Concatenate[Problem, Arguments], Value]:
    """Like `functools.cache`, but the problem is not hashed, and the answers are freed with it."""
    name = f"{function.__module__}.{function.__qualname__}"

    @wraps(function)
    def remembered(problem: Problem, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        answers: dict[object, Value] = vars(problem).setdefault(name, {})
        key = (*args, *kwargs.items())
        try:
            return answers[key]
        except KeyError:
            return answers.setdefault(key, function(problem, *args, **kwargs))

    return remembered
