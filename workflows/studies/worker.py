"""Runs variants, in a process of its own or on a Dask worker."""

import json
import os
import sys
import threading

from beamspring import NoSolutionError
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.inputs.unimproved import IS_STAND_IN, with_stand_in
from workflows.procedure.design import Designer
from workflows.studies.outcome import ONLY, Outcome, crashed
from workflows.studies.store import program_digest
from workflows.studies.variant import outcome_of

_local = threading.local()


def run_variant(case_json: str, digest: str | None = None) -> Outcome:
    """Design one variant. `digest` identifies the caller's program, which must be this one."""
    if digest not in (None, program_digest()):
        return crashed("this worker has another version of headlock or of its libraries")
    if not hasattr(_local, "designer"):
        _local.designer = Designer()
    try:
        tables = json.loads(case_json)
        is_stand_in, asked = tables.pop(IS_STAND_IN, False), tables.pop(ONLY, None)
        case = Case(**tables)
        if asked:
            from workflows.studies.whole.evidence import outcome_for_a_search

            return outcome_for_a_search(_local.designer, case, *asked)
        return outcome_of(_local.designer.design(with_stand_in(case) if is_stand_in else case))
    except InputError as error:
        # The case was valid when it was sent, so this is the machine's lack, and may pass.
        return crashed(str(error))
    except NoSolutionError as error:
        return Outcome(status="no solution", cause=str(error))
    except Exception as error:
        return crashed(f"{type(error).__name__}: {error}")


def serve() -> None:
    """Answer each line's case with a line of its outcome, until the parent closes the pipe."""
    rows = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="ascii")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that no library's output gets among them
    for line in sys.stdin:
        print(json.dumps(run_variant(line).model_dump()), file=rows, flush=True)
