"""Cuts a text into its heading, definitions and result. No statement is skipped unless it is known to mean nothing."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from simplexviz.functions.reading import constraints
from simplexviz.functions.reading.headings import C_TYPE, Heading, heading_at
from simplexviz.functions.reading.names import NAME, symbol_named
from simplexviz.functions.reading.source import Source, Span
from simplexviz.functions.reading.syntax import Symbol

_GAP = re.compile(r"(?:[\s;\u200b\ufeff]|\\[,;:! ])*")
_MEANS_NOTHING = re.compile(
    rf"""(?:import|using|syms|from\s+[\w.]+\s+import)\s[^\n;]* | library\(\w+\) | end(?:function)?(?=\s*(?:$|[\n;]))
       | (?:clc|clear|close)(?:[ ]all)?(?=[ ]*(?:$|[\r\n;,])) | (?:print|println|disp)\((?:[^()\n]|\([^()\n]*\))*\)
       | @(?:\w+\.)?n?jit\b.* | else\s*:(?=\s*return) | (?:where|with|and|let|local|var)\b:? | {C_TYPE} | const\b""",
    re.VERBOSE,
)
_LOOP = re.compile(r"(?:for|while|repeat|do)\b")
_GOAL = re.compile(
    r"(?:\\?arg\s*)?\\?(?P<goal>min|max)(?:(?P<word>imi[sz]e|imum of)\b\s*:?|(?![a-z0-9]))"
    r"(?:_(?P<over>\{(?:[^{}]|\{[^{}]*\})*\}|\w))?(?P<gap>\s*:?\s*)"
)
_GOAL_AFTER = re.compile(r"(?:-+>|=>|[→⟶⇒]|\\(?:to|(?:long)?rightarrow)|=)\s*\\?(min|max)(?=[ !.]*(?:$|[\n,;]|s\.))!?")
_SUBJECT_TO = r"(?:s\.\s?t\b\.?|(?:subject\s+to|such\s+that)\b):?"
_CONSTRAINED = re.compile(_SUBJECT_TO)
_TARGETS = rf"(?:[(\[]\s*)?(?P<names>{NAME}(?:\s*,\s*{NAME})*)\s*+[)\]]?"
_ASSIGNMENT = re.compile(rf"{_TARGETS}(?::\s*\w+)?\s*(?:(?P<sign>[-+*/])=|:?=(?!=)|(?P<arrow><-))")
_CLAUSE = re.compile(rf"(?<![\w\\])(?:{_SUBJECT_TO}|(?:where|with)\b(?!\s*[(\[])|and\s+{NAME}\s*=(?!=))")
_UNFINISHED = re.compile(r"(?:[-+−*/^=·×<>?:]|\\(?:cdot|times)|\b(?:if|else|and|or))\s*$")
_GOES_ON = re.compile(r"\s*(?:[-+−–*/^·×{?:]|\.[*/^]|\\(?:cdot|times|right)|else\b(?!\s*:))")
_RETURN = re.compile(r"return\b")
_BRANCH = re.compile(r"(?:if|elif|elseif|else|switch)\b\s*")
_BRACKETED_IF = re.compile(r"if\s*\(")
_ELSE = re.compile(r"\belse\b")
_PYTHON_GUARD = re.compile(r"(?:el)?if\b(?P<test>[^\n]+?):\s*return\b")


class Statement(NamedTuple):
    span: Span
    targets: tuple[Symbol, ...] = ()
    sign: str = ""
    """The + of +=."""
    test: Span | None = None
    """The condition under which this is returned."""
    is_result: bool = False


@dataclass
class Script:
    heading: Heading | None = None
    statements: list[Statement] = field(default_factory=list)
    goal: str = ""


class StatementReader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._script = Script()
        self._result_is_next = False

    def read(self) -> Script:
        source = self._source
        if after := _GOAL_AFTER.search(source.lower):
            self._script.goal = after[1]
            source.blank(*after.span())
        position = 0
        while (position := self._after(_GAP, position)) < len(source.lower):
            position = self._opening_words(position) or self._statement(position)
        return self._script

    def _after(self, pattern: re.Pattern[str], position: int) -> int:
        match = pattern.match(self._source.lower, position)
        return match.end() if match else 0

    def _opening_words(self, start: int) -> int:
        """Reads what may stand before an expression, and returns where that ends; 0 if there is nothing."""
        source = self._source
        if _LOOP.match(source.lower, start):
            advice = "Write it as a sum, such as sum(x[i]**2 for i in range(n)) or sum(x.^2)."
            raise source.mistake(start, f"A formula cannot have a loop. {advice}")
        if end := self._after(_CONSTRAINED, start):
            end = self._after(_GAP, end)
            raise constraints.refusal(source, Span(end, self._end(end)))
        if end := self._goal(start):
            return end
        if heading := heading_at(source, start):
            return self._heading(heading, start)
        if end := self._after(_RETURN, start):
            self._result_is_next = True
            return end
        is_call = source.lower.startswith(("where(", "where["), start)
        return 0 if is_call else self._after(_MEANS_NOTHING, start)

    def _goal(self, start: int) -> int:
        source = self._source
        match = _GOAL.match(source.lower, start)
        if not match or self._script.heading or (not match["word"] and _ASSIGNMENT.match(source.lower, start)):
            return 0
        opening = re.compile(r"(?:\\left\s*)?\\?[(\[{]").match(source.lower, match.end())
        if opening and not match["word"]:
            has_arguments = len(source.parts(source.inside(opening.end() - 1))) > 1
            if has_arguments or not (match["gap"] or match["over"]):
                return 0
        if match["over"] and re.search(r"[<>≤≥\[]|\\[lg]e", match["over"]):
            raise constraints.refusal(source, Span(match.start("over") + 1, match.end("over") - 1))
        self._script.goal = match["goal"]
        return match.end()

    def _heading(self, heading: Heading, start: int) -> int:
        source = self._source
        if self._script.heading:
            raise source.mistake(start, "This starts a second function. Write the whole formula in one.")
        self._script.heading = heading
        self._result_is_next = not heading.is_block
        brace = self._after(_GAP, heading.end)
        if heading.is_block and source.plain[brace : brace + 1] == "{":
            closing = source.inside(brace).end
            if closing == len(source.plain):
                raise source.mistake(brace, "This { is never closed. Add a }.")
            source.blank(brace, brace + 1)
            source.blank(closing, closing + 1)
        return heading.end

    def _statement(self, start: int) -> int:
        source, statements = self._source, self._script.statements
        is_result, self._result_is_next = self._result_is_next, False
        if guard := _PYTHON_GUARD.match(source.lower, start):
            statement = Statement(Span(guard.end(), self._end(guard.end())), test=Span(*guard.span("test")))
        elif branch := self._bracketed_guard(start):
            statement = branch
        elif assignment := self._assignment(start):
            names = source.plain[slice(*assignment.span("names"))].split(",")
            targets = tuple(symbol_named(name.strip(), start) for name in names)
            span = Span(assignment.end(), self._end(assignment.end(), names[0].strip()))
            statement = Statement(span, targets, assignment["sign"] or "", is_result=is_result)
        else:
            self._refuse_branch(start)
            statement = self._expression(Span(start, self._end(start)), is_result)
        statements.append(statement)
        end = statement.span.end
        return end + 1 if source.plain[end : end + 1] == "," else max(end, start + 1)

    def _bracketed_guard(self, start: int) -> Statement | None:
        """The `if (x < 0) return(a)` of R and C, and R's `if (x < 0) a else b` as a function's whole body."""
        source = self._source
        if source.dialect not in ("r", "c") or not (opened := self._after(_BRACKETED_IF, start)):
            return None
        test = source.inside(opened - 1)
        returned = self._after(_RETURN, self._after(_GAP, test.end + 1))
        begins = returned or test.end + 1
        end = self._end(begins)
        otherwise = next((at for at in source.outside_brackets(begins, end) if _ELSE.match(source.lower, at)), 0)
        # A branch with no return is the result only if nothing follows it.
        if not returned and (not otherwise or source.plain[end:].strip() or re.search("<-", source.plain[begins:])):
            return None
        if otherwise:
            source.blank(otherwise, otherwise + len("else"))
        return Statement(Span(begins, otherwise or end), test=test)

    def _assignment(self, start: int) -> re.Match[str] | None:
        match = _ASSIGNMENT.match(self._source.lower, start)
        # Outside R, x<-1 compares x with −1.
        compares = match and match["arrow"] and self._source.dialect != "r"
        return None if match and compares and not self._source.plain[match.end() :].startswith(" ") else match

    def _refuse_branch(self, start: int) -> None:
        source = self._source
        if not (end := self._after(_BRANCH, start)):
            return
        if source.plain[end : end + 1] not in ("(", "[") or len(source.parts(source.inside(end))) == 1:
            raise source.mistake(start, "Write this branch as one expression, such as ifelse(x < 0, a, b).")

    def _expression(self, span: Span, is_result: bool) -> Statement:
        source, statements = self._source, self._script.statements
        is_conditional = re.search(r"\bif\b|\?", source.lower[span.start : span.end])
        has_formula = any(statement.is_result for statement in statements) or self._has_formula()
        if has_formula and not is_result and not is_conditional and constraints.relations(source, span):
            raise constraints.refusal(source, span)
        if not any(statement.is_result for statement in statements):
            return Statement(span, is_result=True)
        last = statements[-1]
        if is_result or last.targets or source.plain[last.span.end : span.start].strip():
            raise source.mistake(span.start, "This is a second formula. Join it to the first with a sign such as +.")
        source.doubt(
            f"The line {source.shown(*span)} was read as a factor of the line before. Put * or + between them."
        )
        return statements.pop()._replace(span=Span(last.span.start, span.end))

    def _has_formula(self) -> bool:
        """Whether something like `z = x^2 + y^2` came before."""
        spans = (statement.span for statement in self._script.statements)
        return not self._source.dialect and any(re.search("[a-df-z]", self._source.lower[a:b]) for a, b in spans)

    def _end(self, start: int, target: str = "") -> int:
        source = self._source
        text = source.lower
        for at in source.outside_brackets(start):
            if text[at] == ";" or (at > start and _CLAUSE.match(text, at)):
                return at
            if text[at] == "," and self._comma_separates(start, at):
                return at
            if text[at] == "\n" and text[start:at].strip():
                is_unfinished = _UNFINISHED.search(text[start:at].rstrip()[-8:])
                if not is_unfinished and not self._goes_on(Span(start, at), target):
                    return at
        return len(text)

    def _goes_on(self, so_far: Span, target: str) -> bool:
        """Whether the next line continues a statement. After `a = 2`, a line `-a*x` does not."""
        source = self._source
        match = _GOES_ON.match(source.lower, so_far.end)
        if not match or not target or match[0][-1] not in "-+−–":
            return bool(match)
        rest = source.plain[match.end() :]
        is_number = not re.search("[a-df-z]", source.lower[so_far.start : so_far.end])
        uses_target = target in re.findall(NAME, rest if is_number else rest.partition("\n")[0])
        return not (uses_target or source.dialect in ("r", "julia"))

    def _comma_separates(self, start: int, at: int) -> bool:
        """A comma ends a statement if a definition, a clause or a constraint follows."""
        text = self._source.lower
        following = self._after(_GAP, at + 1)
        if _CLAUSE.match(text, following) or "\n" in text[at:following]:
            return True
        is_decimal = text[at - 1 : at].isdigit() and text[at + 1 : at + 2].isdigit()
        if is_decimal or re.fullmatch(rf"\s*{NAME}\s*", text[start:at]):
            return not is_decimal and bool(_ASSIGNMENT.match(text, following))
        line_end = re.compile(r"[\n;]|$").search(text, following)
        return bool(constraints.RELATION.search(text, following, line_end.start() if line_end else following))
