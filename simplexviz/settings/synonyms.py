"""What other books and programs call our settings."""

import re
from collections.abc import Iterable

from simplexviz.errors import did_you_mean

# Their names, our setting, and the advice, in which {0} is what goes before a setting's name.
_ADVICE = [
    ("beta β", "rho", "Nelder and Mead's β, the contraction, is {0}rho; Gao and Han's, the expansion, is {0}gamma."),
    ("α reflection reflect", "alpha", "Reflection is {0}alpha."),
    ("chi χ γ expansion expand", "gamma", "Expansion is {0}gamma."),
    ("psi ψ ρ contraction contract", "rho", "Contraction is {0}rho."),
    ("delta δ σ shrink shrinkage", "sigma", "Shrink is {0}sigma."),
    ("maxiter maxiters maxit iterations iters iter niter nit", "max-iterations", "Use {0}max-iterations."),
    ("maxfev maxfun maxfunevals maxeval maxevals evaluations nfev", "max-evaluations", "Use {0}max-evaluations."),
    ("maxtime timeout", "time-limit", "Use {0}time-limit."),
    ("tol tolerance eps epsilon ε precision", "stop", "Tolerances go in {0}stop, as in gap=1e-6; spread=1e-6."),
    ("xatol xtol tolx", "stop", "The tolerance on x goes in {0}stop, as in gap=1e-6."),
    ("fatol ftol tolfun abstol reltol", "stop", "The tolerance on f goes in {0}stop, as in spread=1e-6."),
    ("x0 p0 par init initial guess initialguess initialpoint startpoint", "start", "Use {0}start."),
    ("initialsimplex vertices points triangle", "simplex", "Use {0}simplex."),
    ("step steps stepsize initialstep scale parscale edge", "size", "The size of the first simplex is {0}size."),
    ("lb ub lower upper limits box", "bounds", "Use {0}bounds, as in 0 <= x <= 5."),
    ("constraint constraints", "bounds", "A range goes in {0}bounds; any other constraint needs a penalty term."),
    ("max maximise maximum fnscale", "maximize", "Use {0}maximize."),
    ("min minimize minimise minimum", "maximize", "The method looks for the lowest point unless {0}maximize is set."),
    ("method variant algorithm", "rules", "The method is Nelder-Mead, and {0}rules chooses its rules."),
    ("seed randomseed randomstate rng", "noise-seed", "The seed of the noise is {0}noise-seed."),
    ("xlim ylim range domain", "window", "What is drawn is {0}window; where the method may go is {0}bounds."),
    ("f fn fun func formula objective", "function", "Use function."),
]


def name_hint(name: str, known: Iterable[str], prefix: str = "") -> str:
    """A hint for an unknown name, such as " Use max-iterations." for maxiter. It is empty if none fits."""
    names, word = list(known), re.sub(r"[-_. ]", "", name.lower())
    for theirs, ours, advice in _ADVICE:
        if word in theirs.split() and ours in names:
            return f" {advice.format(prefix)}"
    return did_you_mean(name.lower(), names).replace("mean ", f"mean {prefix}")
