"""What a worker does with a run."""

import logging

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.utils import translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from scheduling.core.errors import InputError
from scheduling.models import Run
from scheduling.services.queue.claims import Claim, despite_outages
from scheduling.services.transactions.disk import is_out_of_room

# For each kind of run, a function from a `Claim` to a `Store`. It is imported only in the worker.
JOBS = {
    Run.BUILD: "scheduling.services.jobs.build.build",
    Run.EXPLAIN: "scheduling.services.jobs.explain.job.explain_term",
    Run.STREAMS: "scheduling.services.jobs.explain.job.check_streams",
    Run.SHARE: "scheduling.services.jobs.sharing.job.plan_sharing",
    Run.SIDE_SEARCH: "scheduling.services.jobs.side_searches.search_on_the_side",
}

logger = logging.getLogger(__name__)


def execute_run(run_id: int) -> None:
    """Do a queued run. A run that is taken, finished or deleted is left alone, so repeats are harmless."""
    claim = Claim.take(run_id)
    if claim is None:
        return
    with claim, translation.override(claim.run.language or settings.LANGUAGE_CODE):
        try:
            logger.info("Run %d (%s) begins, attempt %d", run_id, claim.run.kind, claim.run.attempts)
            store = import_string(JOBS[claim.run.kind])(claim)
            despite_outages(lambda: claim.finish(store))
            logger.info("Run %d has ended", run_id)
        except InputError as error:
            claim.fail(str(error))
        except (OperationalError, InterfaceError):
            logger.exception("Run %d cannot use the database; it will be queued again", run_id)
        except MemoryError:
            claim.fail(_("The worker ran out of memory."))
        except Exception as error:
            logger.exception("Run %d failed", run_id)
            if is_out_of_room(error):
                claim.fail(_("The worker's disk is full. Whoever runs the server must free some space."))
                return
            cause = f"{type(error).__name__}: {error}"[:500]
            claim.fail(
                _("Setka met an internal error (%(cause)s). The worker's log has more.") % {"cause": cause}
            )
