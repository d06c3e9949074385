"""Takes a text through every stage of reading, to one tree and its variables."""

import re
from contextlib import suppress
from typing import NamedTuple

from lark import Token

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.formatting import listing
from simplexviz.functions.reading.comments import blank_comments
from simplexviz.functions.reading.doubts import note_doubtful_products
from simplexviz.functions.reading.expansion import Context, Expansion
from simplexviz.functions.reading.names import KnownNames
from simplexviz.functions.reading.parser import parse
from simplexviz.functions.reading.scanner import scan
from simplexviz.functions.reading.scope import Definition, Scope, StartAgain
from simplexviz.functions.reading.source import Source, Span
from simplexviz.functions.reading.statements import Script, Statement, StatementReader
from simplexviz.functions.reading.syntax import Symbol, Syntax, combined, free_symbols
from simplexviz.functions.tree import Call, Node, Variable, renamed
from simplexviz.functions.variables import name_of, ordered, usual_variables

_RESULT = Symbol("the result")
_SIGNS = {"+": "+", "-": "−", "*": "·", "/": "/"}


class Reading(NamedTuple):
    tree: Node
    variables: list[Variable]
    effort: int
    doubts: tuple[str, ...]
    goal: str
    takes_any_n: bool


def read(text: str, n: int) -> Reading:
    """`n` is the number of variables, where the text leaves that open."""
    source = Source(text)
    try:
        return _read(source, n)
    except InputError as error:
        # If the text can be read without its unsure parts, they are the likely cause.
        with suppress(InputError):
            if source.unsure and _read(Source("".join(c for at, c in enumerate(text) if at not in source.unsure)), n):
                error.args = (f"{source.unsure[min(source.unsure)]} Otherwise: {error}",)
        raise


def _read(source: Source, n: int) -> Reading:
    blank_comments(source)
    script = StatementReader(source).read()
    scope, guards = _scope(source, script, n)
    result = _result_line(scope, script)
    expansion, tree = _written_out(scope, result, guards)
    nodes = expansion.budget.nodes(tree)
    used = {node for node in nodes if isinstance(node, Variable)}
    _check_lost_powers(scope, used)
    variables = _variables(scope, used)
    _note_doubts(scope, script, expansion, tree, used)
    if aliases := _aliases(scope, expansion, variables):
        tree, variables = renamed(tree, aliases), list(aliases.values())
    takes_any_n = not variables or scope.start_decides or (scope.size_was_used and not scope.size_is_fixed)
    return Reading(tree, variables or usual_variables(n), len(nodes), tuple(source.doubts), script.goal, takes_any_n)


def _scope(source: Source, script: Script, n: int) -> tuple[Scope, list[tuple[int, Syntax]]]:
    """Every statement becomes a definition. The guards are the early returns: each one's line and test."""
    parameters = list(script.heading.parameters if script.heading else ())
    has_variables = any(default is None for _, default in parameters)
    defaults = [Statement(default, (symbol,)) for symbol, default in parameters if default and has_variables]
    script.statements[:0] = defaults
    if not script.statements:
        raise InputError("The formula is empty. Type one, such as x^2 + y^2.")
    # In a text that is only `e = …`, that e names the result and nothing inside the formula.
    targets = [target for s in script.statements for target in s.targets] if len(script.statements) > 1 else []
    body = " ".join(source.plain[slice(*statement.span)] for statement in script.statements)
    names = KnownNames(source, [*(symbol for symbol, _ in parameters), *targets], body)
    definitions = [_definition(source, names, statement) for statement in script.statements]
    guards = [(line, _parsed(source, names, s.test)) for line, s in enumerate(script.statements) if s.test]
    constants = {t.key for d in definitions if not any(free_symbols(d.syntax)) for t in d.targets}
    constants |= {statement.targets[0].key for statement in defaults}
    variables = [symbol for symbol, _ in parameters if symbol.key not in constants]
    return Scope(source, variables, definitions, n, names.indices), guards


def _parsed(source: Source, names: KnownNames, span: Span, is_list: bool = False) -> Syntax:
    tokens = scan(source, names, span, is_list)
    note_doubtful_products(source, names, tokens)
    if is_list:
        tokens = [Token("OPEN", "", start_pos=span.start), *tokens, Token("CLOSE", "", start_pos=span.end)]
    return parse(source, tokens, span.end)


def _definition(source: Source, names: KnownNames, statement: Statement) -> Definition:
    is_range = bool(statement.targets) and len(source.parts(statement.span, ":")) > 1
    syntax = _parsed(source, names, statement.span, len(statement.targets) > 1 or is_range)
    if statement.sign:
        syntax = combined(statement.targets[0], _SIGNS[statement.sign], syntax)
    return Definition(statement.targets or (_RESULT,), syntax)


def _result_line(scope: Scope, script: Script) -> int:
    """The line that is returned or stands alone, or else MATLAB's output, or else the last unused formula."""
    lines = range(len(script.statements))
    output = script.heading and script.heading.output
    stated = [line for line in lines if script.statements[line].is_result]
    if stated:
        return stated[-1]
    if output:
        if (line := scope.definition_of(output.key, len(lines))) is None:
            raise scope.source.mistake(output.at, f"The function never sets its result, {output.key}.")
        return line
    symbols = [list(free_symbols(definition.syntax)) for definition in scope.definitions]
    used = {scope.definition_of(symbol.key, line) for line in lines for symbol in symbols[line]}
    loose = [line for line in lines if line not in used and not script.statements[line].test]
    if not loose:
        raise InputError("The text has no result. End it with the formula itself, or with a return.")
    return max(loose, key=lambda line: (bool(symbols[line]), line))


def _written_out(scope: Scope, result: int, guards: list[tuple[int, Syntax]]) -> tuple[Expansion, Node]:
    # The loop ends, because each new start has learned the vector's name, its size, or the name of its size.
    doubts = list(scope.source.doubts)
    while True:
        scope.source.doubts = list(doubts)
        expansion = Expansion(scope)
        try:
            tree = _number([*expansion.definition(result).values()])
            for line, test in reversed(guards):
                holds = _number(expansion.value(test, Context(line)))
                tree = Call("if", (holds, _number([*expansion.definition(line).values()]), tree))
        except StartAgain:
            continue
        return expansion, tree


def _number(value: Node | list[Node]) -> Node:
    if isinstance(value, list) and len(value) != 1:
        raise InputError(f"The formula gives {len(value)} values, and must give one. sum(…) adds them up.")
    return _number(value[0]) if isinstance(value, list) else value


def _check_lost_powers(scope: Scope, used: set[Variable]) -> None:
    """Pasting from a PDF turns x⁴ into x4. That shows where there is no x3, or a heading lists x beside y."""
    source = scope.source
    listed = {parameter.key.lower() for parameter in scope.parameters}
    for match in re.finditer(r"([a-z])([2-9]|10(?=\^))(?![0-9])", source.lower):
        letter, power = match[1], int(match[2])
        if Variable(letter, power) not in used or match[0] in listed:
            continue
        advice = "For a power of ten write *10^3." if power == 10 else f"For a power write {letter}^{power}."
        is_first = Variable(letter, power - 1) not in used
        is_plain = Variable(letter) in used or (letter in listed and is_first and len(listed) > 1)
        if is_plain and (letter in listed or power == 10):
            raise source.mistake(match.start(), f"{match[0]} reads as a numbered variable. {advice}")
        if is_first:
            source.doubt(
                f"{match[0]} was read as a numbered variable, though there is no {letter}{power - 1}. {advice}"
            )


def _variables(scope: Scope, used: set[Variable]) -> list[Variable]:
    declared = [scope.variable(parameter) for parameter in scope.parameters]
    numbered = {variable.letter for variable in used if variable.position is not None}
    if len(declared) == 1 and declared[0] not in used - _coordinates_of(scope, used) and declared[0].letter in numbered:
        declared = [Variable(declared[0].letter)]
    vectors = [variable for variable in declared if variable.position is None and variable.letter in numbered]
    if vectors and len(set(declared)) > 1:
        others = [name_of(variable) for variable in declared if variable not in vectors[:1]]
        message = (
            f"The point is {vectors[0].letter}, so {listing(others)} must have a value. Add a line {others[0]} = 2."
        )
        raise InputError(message)
    if scope.size_was_used and len(numbered) == 1:
        first = scope.first if scope.vector else int(all(variable.position != 0 for variable in used))
        point = {Variable(min(numbered), first + axis) for axis in range(scope.n)}
        if beyond := sorted(name_of(variable) for variable in used - point):
            raise InputError(
                f"The formula uses {listing(beyond)} besides the {scope.n} coordinates of {min(numbered)}. "
                "Check the limits of its sums, and give each constant a value, as in a = 2."
            )
        used = point
    variables = ordered(used, declared, scope.saw_square_index and scope.source.dialect in ("", "python", "c"))
    if len(variables) > limits.VARIABLES:
        raise InputError(f"The formula has {len(variables)} variables; the limit is {limits.VARIABLES}.")
    return variables


def _coordinates_of(scope: Scope, used: set[Variable]) -> set[Variable]:
    """The variables that came from indexing, if the heading's one name is indexed: x0[0] is no x0."""
    return used if scope.vector or any(scope.parameters[0].key + b in scope.source.plain for b in "[(") else set()


def _aliases(scope: Scope, expansion: Expansion, variables: list[Variable]) -> dict[Variable, Variable]:
    """After `x, y = p` the variables are called x and y."""
    named = {
        value: Variable(target.name, target.position)
        for line, values in sorted(expansion.defined.items(), reverse=True)
        for target in scope.definitions[line].targets
        if isinstance(value := values[target.key], Variable) and value.position is not None and target != _RESULT
    }
    is_complete = scope.parameters and set(named) == set(variables) and len(set(named.values())) == len(named)
    return {variable: named[variable] for variable in variables} if is_complete else {}


def _note_late_changes(scope: Scope, script: Script) -> None:
    """A script may change a constant below the function, before it calls it."""
    statements = script.statements
    last = max((line for line, statement in enumerate(statements) if statement.is_result), default=len(statements))
    for statement in statements[last + 1 :]:
        for target in statement.targets:
            first = scope.definition_of(target.key, last)
            if script.heading and first is not None and statements[first].span.end <= script.heading.end:
                scope.source.doubt(f"{target.key} is set both above and below the function. The value above was used.")


def _note_doubts(scope: Scope, script: Script, expansion: Expansion, tree: Node, used: set[Variable]) -> None:
    source = scope.source
    scope.note_look_alikes()
    scope.note_unsure_variables(used)
    skips_zero = not scope.vector and len(used) > 1 and all(variable.position for variable in used)
    if source.dialect == "python" and scope.saw_square_index and skips_zero:
        source.doubt("No index is 0, so the first coordinate was taken to be [1]. In Python it is [0].")
    if isinstance(tree, Call) and tree.name in ("<", "≤", ">", "≥", "=", "≠", "and", "or"):
        source.doubt("The formula is a comparison, so its value is 1 or 0. For a constraint use bounds or a penalty.")
    if script.heading and script.heading.is_block:
        _note_late_changes(scope, script)
        return
    for line, (targets, syntax) in enumerate(scope.definitions):
        shown = source.shown(targets[0].at, script.statements[line].span.end)
        is_constant = targets[0] != _RESULT and len(scope.definitions) > 1 and not any(free_symbols(syntax))
        if is_constant and line in expansion.defined and not used:
            raise InputError(f"With {shown} the formula has no variable left. A start has its own setting.")
        if line not in expansion.defined:
            source.doubt(f"{shown} was left out: the formula does not use it.")
        elif is_constant and targets[0].name in ("x", "y", "z") and targets[0].position is None:
            source.doubt(f"{shown} was read as a constant. If it is the start, move it to that setting.")
