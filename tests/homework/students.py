"""A student who works by hand, and may make one slip and carry it on. It shares no code with the marking."""

from simplexviz.engine.rules import OPERATION_KEEPING, If, Keep, Try

SLIPS = {
    "vertex value": "ranking",
    "vertex copied": "ranking",
    "order": "ranking",
    "centroid of all": "centroid",
    "centroid": "centroid",
    "place": "points tried",
    "value": "points tried",
    "comparison": None,
    "name": "operation",
}


def worked(settings, iterations, slip="", when=0, draw=None, digits=12):
    """The typed iterations. The slip is made in iteration `when`, counted from 0."""

    def valued(x, y):
        point = round(x, digits), round(y, digits)
        return [*point, round(settings.function.at(point), digits)]

    def row(vertex):
        return dict(zip("xyf", map(str, vertex), strict=False))

    def off():
        return draw.choice([-7, -3, 3, 5])

    simplex, typed = [valued(*point) for point in settings.problem.simplex], []
    for number in range(iterations):
        now = slip if number == when else ""
        if now == "vertex value":
            draw.choice(simplex)[2] += off() * 3
        if now == "vertex copied":
            simplex[0] = valued(simplex[0][0] + off() + 0.3, simplex[0][1])
        simplex.sort(key=lambda vertex: vertex[2])
        if now == "order":
            simplex = [simplex[at] for at in draw.choice([(2, 1, 0), (0, 2, 1), (1, 0, 2)])]
        c, b, a = simplex
        m = [round((c[axis] + b[axis]) / 2, digits) for axis in (0, 1)]
        if now == "centroid of all":
            m = [(a[axis] + b[axis] + c[axis]) / 3 for axis in (0, 1)]
        if now == "centroid":
            m[1] += off()
        known, tried, rule = {"A": a, "B": b, "C": c}, [], settings.plan.rules.program
        while isinstance(rule, Try | If):
            if isinstance(rule, If):
                holds = rule.holds(known[rule.left][2], known[rule.right][2])
                if now == "comparison" and (
                    draw.random() < 0.5 or not isinstance(rule.yes if holds else rule.no, Try | If)
                ):
                    holds, now = not holds, ""
                rule = rule.yes if holds else rule.no
                continue
            for place in rule.places:
                t = settings.plan.t[place.label] + (off() / 4 if now == "place" else 0)
                known[place.label] = valued(*(m[axis] + t * (m[axis] - a[axis]) for axis in (0, 1)))
                known[place.label][2] += off() * 3 if now == "value" else 0
                now = "" if now in ("place", "value") else now
                tried.append(place.label)
            rule = rule.then
        if isinstance(rule, Keep):
            operation, simplex = OPERATION_KEEPING[rule.label].value, [c, b, known[rule.label]]
        else:
            operation, simplex = "shrink", [c]
            for label in ("B", rule.after_keeping or "A"):
                known[label + "′"] = valued(*((c[axis] + known[label][axis]) / 2 for axis in (0, 1)))
                tried.append(label + "′")
                simplex.append(known[label + "′"])
        if now == "name":
            operation = "expand" if operation == "reflect" else "reflect"
        rows = [{"label": label, **row(known[label])} for label in tried]
        typed.append({"A": row(a), "B": row(b), "C": row(c), "M": row(m), "tried": rows, "operation": operation})
    return typed
