"""A user meets no silent wait."""

from scheduling.models import Run
from scheduling.services.queue import runs, workers


def test_the_build_page_says_once_that_the_search_is_being_compiled(registrar_client, loaded_term):
    def mentions():
        return registrar_client.get(f"/terms/{loaded_term.pk}/build/").text.count("is being compiled")

    workers.show_up(is_compiling=True)
    assert mentions() == 1
    runs.start_build(loaded_term)
    assert mentions() == 1
    Run.objects.update(state=Run.State.RUNNING, phase="compiling")
    assert mentions() == 1
    workers.show_up(is_compiling=False)
    Run.objects.update(phase="placing")
    assert mentions() == 0
