"""Runs variants, in a process of its own or on a Dask worker."""

import json
import os
import sys
import threading

from beamspring import NoSolutionError
from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.procedure.design import Designer
from workflows.studies.outcome import Outcome, crashed
from workflows.studies.store import program_digest
from workflows.studies.variant import outcome_of

_local = threading.local()


def run_variant(case_json: str, digest: str | None = None) -> Outcome:
    """`digest` is the caller's program, which must be this one."""
    if digest not in (None, program_digest()):
        return crashed("this worker has another version of headlock or of its libraries")
    if not hasattr(_local, "designer"):
        _local.designer = Designer()
    try:
        return outcome_of(_local.designer.design(Case(**json.loads(case_json))))
    except InputError as error:
        # The case was valid when it was sent, so this is the machine's lack, and may pass.
        return crashed(str(error))
    except NoSolutionError as error:
        return Outcome(status="no solution", cause=str(error))
    except Exception as error:
        return crashed(f"{type(error).__name__}: {error}")


def serve() -> None:
    """One case a line in, one outcome a line out, until the parent closes the pipe or dies."""
    rows = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="ascii")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that no library's output gets among them
    for line in sys.stdin:
        print(json.dumps(run_variant(line).model_dump()), file=rows, flush=True)
