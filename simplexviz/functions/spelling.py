"""Writes a formula back as plain text, such as 2*x^2 for 2x². Reading that text gives the same formula."""

from simplexviz.functions.tree import Call, Chain, Node, Number, Variable

_LOOSE, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_INFIX = {"<": "<", "≤": "<=", ">": ">", "≥": ">=", "=": "==", "≠": "!=", "and": "and", "or": "or"}
_SIGNS = {"+": " + ", "−": " - ", "·": "*", "/": "/"}
_CONSTANTS = {"π": "pi", "∞": "inf", "°": "(pi/180)"}


def spelled(tree: Node, variables: list[Variable]) -> str:
    return f"f({', '.join(map(_text, variables))}) = {_text(tree)}"


def _binding(node: Node) -> int:
    if isinstance(node, Chain):
        return _SUM if node.is_sum else _PRODUCT
    if isinstance(node, Call):
        return _LOOSE if node.name in (*_INFIX, "not") else {"negative": _SUM, "pow": _POWER}.get(node.name, _ATOM)
    return _SUM if isinstance(node, Number) and node.value < 0 else _ATOM


def _operand(node: Node, at_least: int) -> str:
    return _text(node) if _binding(node) >= at_least else f"({_text(node)})"


def _text(node: Node) -> str:
    if isinstance(node, Number):
        return _CONSTANTS.get(node.text, node.text)
    if isinstance(node, Variable):
        return node.letter + ("" if node.position is None else str(node.position))
    if isinstance(node, Chain):
        own = _binding(node)
        return _operand(node.first, own) + "".join(_SIGNS[sign] + _operand(part, own + 1) for sign, part in node.rest)
    name, arguments = node
    if name in _INFIX:
        return f" {_INFIX[name]} ".join(_operand(argument, _SUM) for argument in arguments)
    if name == "pow":
        return "^".join(_operand(argument, _ATOM) for argument in arguments)
    if name in ("negative", "not"):
        return ("-" if name == "negative" else "not ") + _operand(arguments[0], _POWER)
    return f"{'ln' if name == 'log' and len(arguments) == 1 else name}({', '.join(map(_text, arguments))})"
