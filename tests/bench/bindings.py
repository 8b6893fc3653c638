"""What a run of saint-brieuc costs from Python and R, as ratios of CPU time on one thread.

    PYTHONPATH=build/python R_LIBS=build/R /usr/bin/python3 tests/bench/bindings.py [ROUNDS]

The shell's time is its whole process. A language's is the call, after a first one has loaded what it needs.
"""

import pathlib
import resource
import subprocess
import sys
import time

import baysim

PROGRAM = pathlib.Path(__file__).parents[2] / "build/baysim"
IN_R = """
mine <- baysim::strategy("mine", function(situation) situation$cover)
cost <- function(...) sum(system.time(baysim::run("saint-brieuc", threads = 1, set = list(...)))[1:2])
invisible(cost(time.years = 1, bay.cell_m = 1000, control.strategy = mine))
cat(cost(), cost(control.strategy = mine))
"""


def in_the_shell():
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([PROGRAM, "run", "saint-brieuc", "--threads=1", "--json"], check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def in_python(changes):
    before = time.process_time()
    baysim.run("saint-brieuc", threads=1, set=changes)
    return time.process_time() - before


def main(rounds):
    mine = {"control.strategy": baysim.strategy("mine")(lambda situation: situation.cover)}
    in_python({"time.years": 1, "bay.cell_m": 1000, **mine})
    times = [[in_the_shell(), in_python({}), in_python(mine),
              *map(float, subprocess.check_output(["Rscript", "-e", IN_R]).split())] for _ in range(rounds)]
    shell, python, python_own, r, r_own = map(min, zip(*times))
    print(f"The shell takes {shell:.2f} s.")
    print(f"Python over the shell: {python / shell:.2f}; own strategy over built-in: {python_own / python:.2f}")
    print(f"R over the shell:      {r / shell:.2f}; own strategy over built-in: {r_own / r:.2f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5)
