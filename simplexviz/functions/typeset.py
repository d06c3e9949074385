"""A formula as MathML, which browsers typeset with no library. It is built from the tree alone."""

from html import escape

from simplexviz.functions.tree import Call, Chain, Node, Number, Variable

_LOGIC, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(6)
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_INFIX = {**dict.fromkeys("<≤>≥=≠", _RELATION), "and": _LOGIC, "or": _LOGIC}


def typeset(tree: Node, variables: list[Variable]) -> str:
    shown = [_math(variable) for variable in variables]
    listed = shown if len(shown) <= 4 else [shown[0], _tag("mo", "…"), shown[-1]]
    return _tag("math", _tag("mi", "f"), _bracketed(*_with_commas(listed)), _tag("mo", "="), _math(tree))


def _tag(name: str, *inside: str) -> str:
    return f"<{name}>{''.join(inside)}</{name}>"


def _bracketed(*inside: str, pair: str = "()") -> str:
    stretchy = str(any("<mfrac>" in part or "<mtable" in part for part in inside)).lower()
    opening, closing = (f'<mo stretchy="{stretchy}" lspace="0" rspace="0">{mark}</mo>' for mark in pair)
    return _tag("mrow", opening, *inside, closing)


def _with_commas(parts: list[str]) -> list[str]:
    return [piece for part in parts for piece in (_tag("mo", ","), part)][1:]


def _word(text: str) -> str:
    return _tag("mtext", f"\u00a0{text}\u00a0")


def _binding(node: Node) -> int:
    if isinstance(node, Chain):
        return _SUM if node.is_sum else _PRODUCT
    if isinstance(node, Call):
        return {**_INFIX, "if": _LOGIC, "not": _LOGIC, "negative": _SUM, "pow": _POWER}.get(node.name, _ATOM)
    return _ATOM


def _operand(node: Node, at_least: int) -> str:
    return _math(node) if _binding(node) >= at_least else _bracketed(_math(node))


def _math(node: Node) -> str:
    if isinstance(node, Number):
        return _tag("mi" if node.text.isalpha() else "mn", escape(node.text))
    if isinstance(node, Variable):
        letter = _tag("mi", escape(node.letter))
        return letter if node.position is None else _tag("msub", letter, _tag("mn", str(node.position)))
    if isinstance(node, Call):
        return _call(node)
    if node.is_sum:
        terms = (_tag("mo", sign) + _operand(term, _PRODUCT) for sign, term in node.rest)
        return _tag("mrow", _operand(node.first, _SUM), *terms)
    return _product(node)


def _product(chain: Chain) -> str:
    leads_with_minus = isinstance(chain.first, Call) and chain.first.name == "negative"
    bare = leads_with_minus or chain.rest[0][0] == "/"
    parts = [_operand(chain.first, _SUM if bare else _PRODUCT)]
    for index, (sign, factor) in enumerate(chain.rest):
        if sign == "/":
            # Many fractions in a row would stack into a tower.
            is_first = all(earlier != "/" for earlier, _ in chain.rest[:index])
            fraction = [_tag("mfrac", _tag("mrow", *parts), _math(factor))]
            parts = fraction if is_first else [*parts, _tag("mo", "/"), _operand(factor, _POWER)]
        else:
            shown = _operand(factor, _PRODUCT)
            starts_with_digit = shown.replace("<mrow>", "").replace("<msup>", "").startswith(("<mn>", "<mfrac>"))
            after_slash = index > 0 and chain.rest[index - 1][0] == "/"
            parts += [_tag("mo", "·") if starts_with_digit or after_slash else '<mspace width="0.12em"/>', shown]
    return _tag("mrow", *parts)


def _root(inside: str, index: str = "") -> str:
    if "<mfrac>" not in inside:
        return _tag("mroot", inside, index) if index else _tag("msqrt", inside)
    # Without a maths font the sign cannot grow, and would cover only a numerator. Brackets show its reach in any font.
    degree = _tag("msup", _tag("mrow"), index) if index else ""
    return _tag("mrow", degree, _tag("mtext", "√"), _bracketed(inside))


def _call(call: Call) -> str:
    name, arguments = call
    if name in _INFIX:
        left, right = (_operand(argument, _INFIX[name] + 1) for argument in arguments)
        return _tag("mrow", left, _word(name) if name.isalpha() else _tag("mo", escape(name)), right)
    if name in _FENCES:
        return _bracketed(_math(arguments[0]), pair=_FENCES[name])
    match name:
        case "negative":
            return _tag("mrow", _tag("mo", "−"), _operand(arguments[0], _PRODUCT))
        case "pow" if isinstance(x := arguments[0], Variable) and x.position is not None:
            return _tag("msubsup", _math(Variable(x.letter)), _tag("mn", str(x.position)), _math(arguments[1]))
        case "pow":
            base = _operand(arguments[0], _ATOM)
            is_bare_root = isinstance(arguments[0], Call) and arguments[0].name in ("sqrt", "root") and "√" in base
            return _tag("msup", _bracketed(base) if is_bare_root else base, _math(arguments[1]))
        case "sqrt" | "root":
            return _root(*map(_math, arguments))
        case "if":
            test, yes, no = (_operand(argument, _RELATION) for argument in arguments)
            return _tag("mrow", yes, _word("if"), test, _tag("mo", ","), _word("else"), no)
        case "log" if len(arguments) == 2:
            base = _tag("msub", _tag("mi", name), _math(arguments[1]))
            return _tag("mrow", base, _bracketed(_math(arguments[0])))
    shown_name = "ln" if name == "log" else name
    return _tag("mrow", _tag("mi", shown_name), _bracketed(*_with_commas(list(map(_math, arguments)))))
