"""Keep what was worked out from a problem with that problem, which never changes."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from scheduling.core.base_problem import BaseProblem

Arguments = ParamSpec("Arguments")
AnyProblem = TypeVar("AnyProblem", bound=BaseProblem)
Value = TypeVar("Value")


def per_problem(
    function: Callable[Concatenate[AnyProblem, Arguments], Value],
) -> Callable[Concatenate[AnyProblem, Arguments], Value]:
    """Like `functools.cache`, but the problem is not hashed, and the answers are freed with it."""
    name = f"{function.__module__}.{function.__qualname__}"

    @wraps(function)
    def remembered(problem: AnyProblem, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        answers: dict[object, Value] = vars(problem).setdefault(name, {})
        key = (*args, *kwargs.items())
        try:
            return answers[key]
        except KeyError:
            return answers.setdefault(key, function(problem, *args, **kwargs))

    return remembered
