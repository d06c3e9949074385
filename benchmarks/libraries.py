"""`like` against the programs themselves, on seeded random problems: python -m benchmarks.libraries

It needs Rscript, octave-cli, and a C compiler with GSL, and skips each that is missing.
"""

import random
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import simplexviz

PROBLEMS = 100
_GSL = """#include <math.h>
#include <stdio.h>
#include <gsl/gsl_multimin.h>
static int calls;
static void solve(double (*f)(const gsl_vector *, void *), size_t n, double *start) {
  gsl_multimin_function problem = {f, n, NULL};
  gsl_vector_view from = gsl_vector_view_array(start, n);
  gsl_vector *steps = gsl_vector_alloc(n);
  gsl_vector_set_all(steps, 1);
  gsl_multimin_fminimizer *run = gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, n);
  calls = 0;
  gsl_multimin_fminimizer_set(run, &problem, &from.vector, steps);
  for (int turn = 0; turn < 1000 && run->size > 1e-6; turn++) gsl_multimin_fminimizer_iterate(run);
  printf("%d %.17g\\n", calls, run->fval);
}
"""


class Problem(NamedTuple):
    formula: str
    """With {0}, {1}, … for the variables, and no power sign, so that every language reads it."""
    start: list[float]

    def written(self, variable: str, first: int) -> str:
        return self.formula.format(*(variable % (first + axis) for axis in range(len(self.start))))


def problems() -> list[Problem]:
    """Tilted bowls with ripples, which make every operation turn up."""
    rng = random.Random(1)

    def number(low: float, high: float) -> str:
        return f"({rng.uniform(low, high):.4f})"

    made = []
    for index in range(PROBLEMS):
        n = 2 + index % 3
        names = [f"{{{axis}}}" for axis in range(n)]
        bowls = [f"{number(0.5, 3)}*{x}*{x} + {number(-2, 2)}*{x}" for x in names]
        ripple = f"{number(0, 4)}*sin({number(1, 5)}*{{0}} + {number(0, 3)})*cos({number(1, 5)}*{{1}} + {number(0, 3)})"
        made.append(Problem(" + ".join([*bowls, ripple]), [round(rng.uniform(-3, 3), 3) for _ in range(n)]))
    return made


def _listed(problem: Problem) -> str:
    return ",".join(map(str, problem.start))


def _command(like: str, cases: list[Problem], folder: Path) -> list[str]:
    """Writes a script that prints the evaluations and the least value for each problem."""
    if like == "r":
        report = 'cat(r$counts[1], sprintf("%.17g", r$value), "\\n")'
        lines = [f"r <- optim(c({_listed(p)}), function(x) {p.written('x[%d]', 1)}); {report}" for p in cases]
        (folder / "all.R").write_text("\n".join(lines))
        return ["Rscript", str(folder / "all.R")]
    if like == "octave":
        report = 'printf("%d %.17g\\n", told.funcCount, f);'
        call = '[x, f, flag, told] = fminsearch(@(x) {}, [{}], optimset("Display", "off")); {}'
        (folder / "all.m").write_text("\n".join(call.format(p.written("x(%d)", 1), _listed(p), report) for p in cases))
        return ["octave-cli", "--quiet", "--eval", f'source("{folder / "all.m"}")']
    functions = "".join(
        f"static double f{i}(const gsl_vector *x, void *_) "
        f"{{ calls++; return {p.written('gsl_vector_get(x, %d)', 0)}; }}\n"
        for i, p in enumerate(cases)
    )
    calls = "".join(f"solve(f{i}, {len(p.start)}, (double[]){{{_listed(p)}}});\n" for i, p in enumerate(cases))
    (folder / "all.c").write_text(f"{_GSL}{functions}int main(void) {{\n{calls}}}\n")
    subprocess.run(["cc", "all.c", "-o", "all", "-lgsl", "-lgslcblas", "-lm"], cwd=folder, check=True)
    return [str(folder / "all")]


def main() -> None:
    cases = problems()
    for like, needs in (("r", "Rscript"), ("octave", "octave-cli"), ("gsl", "gsl-config")):
        if not shutil.which(needs):
            print(f"{like}: skipped, because there is no {needs}")
            continue
        with TemporaryDirectory() as folder:
            printed = subprocess.run(_command(like, cases, Path(folder)), capture_output=True, text=True, check=True)
        theirs = [line.split() for line in printed.stdout.splitlines()]
        ours = [simplexviz.minimize(problem.written("x%d", 1), problem.start, like=like) for problem in cases]
        pairs = [(run, int(count), float(f)) for run, (count, f) in zip(ours, theirs, strict=True) if run.success]
        same = [abs(run.fun - f) for run, count, f in pairs if run.nfev == count]
        shrunk = sum(any(move.operation == "shrink" for move in run.iterations) for run, _, _ in pairs)
        print(
            f"{like}: {len(pairs)} of {len(cases)} converge, {shrunk} of them with a shrink. "
            f"{len(same)} have the same count, and their f differs by {max(same):.1e} at most."
        )


if __name__ == "__main__":
    main()
