"""The solver in threads that come and go, as in a web server or a pool."""

import subprocess
import sys

from support import ROOT

SCRIPT = """
from threading import Thread
import numpy as np
from scipy import sparse
from fem3d.solvers.factorisation import DirectSolver
def solve():
    print(DirectSolver().factorise(sparse.eye_array(2, format="csc") / 2, single=False)(np.ones(2)))
for _ in range(4):
    thread = Thread(target=solve)
    thread.start()
    thread.join()
"""


def test_it_outlives_the_thread_that_first_used_it():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, cwd=ROOT)
    assert (run.returncode, run.stdout.count("[2. 2.]")) == (0, 4)
