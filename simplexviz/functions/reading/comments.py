"""Replaces with spaces what is pasted along with a formula: comments, prompts and LaTeX's wrappers."""

import re

from simplexviz.functions.reading.names import LETTER, split_word
from simplexviz.functions.reading.source import Source

_AROUND = re.compile(
    r"""(?P<kept>\\\\ | %\*% | (?<=[\w)\]])[ ]*%%)
      | \"\"\"[\s\S]*?\"\"\" | '''[\s\S]*?''' | /\*[\s\S]*?\*/ | \#=[\s\S]*?=\# | \#.* | ```[a-z]* | `
      | (?:^|(?<=[;{]))[ \t]*(?:%|//).*
      | (?:\.\.\.[ \t]*(?:%.*)?|\\[ \t]*)\r?\n
      | ^[ \t]*(?:>>>?|julia>)(?=[ ]) | ^\.\.\.(?=[ ])
      | \(\*[^*]*\*\) | ▒ | ,(?=\s*\Z)
      | ,\s*(?:dtype\s*=\s*(?:np\.)?(?:float(?:64)?|double)|axis\s*=\s*(?:0|-1))(?=\s*\))
      | (?<=float\()['"](?=-?inf) | (?<=inf)['"](?=\))
      | \$ | \\[()\[\]] | \\(?:q?quad|displaystyle|limits|nonumber)(?![a-z])
      | \\(?:begin|end)\{(?:equation|displaymath|align|aligned|split)\*?\} | \\(?:tag|label)\{[^{}]*\} | @\.""",
    re.VERBOSE | re.MULTILINE,
)
_WRAPPED_WORDS = re.compile(
    r"\\(?:text|mathrm|mbox|operatorname)\s*\{(\s*(?:s\.\s?t\.?|subject to|where|with|m(?:in|ax)imi[sz]e)[\s:]*)\}"
)
_ALIGNMENT = re.compile(r"&(?=\s*=)|(?<==)[ ]*&|\\\\\s*&?(?=\s*[-+])")
_WIKIPEDIA = re.compile(r"\s*(\{)\\displaystyle\b")
_LABEL = re.compile(r"\s*(\(?(?:[a-h]|[0-9]{1,2})\)|[0-9]{1,2}\.)[ \t]+(?=[\w(\\])")
_PERCENT = re.compile(r"(?<![%*])%(?![%*])[ \t]*([^\W\d_]*).*")
_SUFFIX = re.compile(r"(?<![\w.])(?:[0-9]*\.[0-9]*(?:e[-+]?[0-9]+)?([fFdL])|[0-9]+([fL]))(?![\w(\[^]|\*\*)")


def _blank_wrappers(source: Source) -> None:
    if braced := _WIKIPEDIA.match(source.plain):
        closing = source.inside(braced.start(1)).end
        if source.plain[closing : closing + 1] == "}" and not source.plain[closing + 1 :].strip(" \n.,"):
            source.blank(closing, closing + 1)
            source.blank(*braced.span(1))
    if "{cases}" not in source.plain:
        for match in _ALIGNMENT.finditer(source.plain):
            source.blank(*match.span())
    if label := _LABEL.match(source.plain):
        is_half_open = label[1].endswith(")") and not label[1].startswith("(")
        if is_half_open or re.match(r"\w+ ?(?:\([^()]*\))? ?=(?!=)", source.plain[label.end() :]):
            source.blank(*label.span())
        elif label[1].strip("().") != "1":
            source.doubt(
                f"{source.shown(*label.span(1))} was read as a factor. If it numbers an exercise, leave it out."
            )


def blank_comments(source: Source) -> None:
    _blank_wrappers(source)
    for match in _AROUND.finditer(source.plain):
        if not match["kept"]:
            source.blank(*match.span())
    for match in _WRAPPED_WORDS.finditer(source.lower):
        source.blank(match.start(), match.start(1))
        source.blank(match.end(1), match.end())
    # In MATLAB % starts a comment. In other languages it is the remainder.
    is_matlab_file = source.dialect == "matlab" and re.search(r"\bfunction\b", source.plain)
    for match in _PERCENT.finditer(source.lower):
        letters = {*"xyz", *re.findall(rf"(?<!{LETTER}){LETTER}(?!{LETTER})", source.lower)}
        is_prose = split_word(match[1], letters, "(") is None and not re.search(r"[()^*]", match[0])
        shown, is_free = source.shown(*match.span()), source.dialect in ("matlab", "")
        if is_matlab_file or (is_prose and is_free and len(re.findall(rf"\b{match[1]}", source.lower)) == 1):
            source.blank(*match.span())
            if len(match[1]) <= 3 and not source.dialect:
                source.doubt(f"{shown} was read as a comment. For a remainder write mod(a, b).")
        elif source.dialect == "matlab":
            source.doubt(f"{shown} was read as a remainder. If it is a comment, put ; before it.")
        elif is_free and not re.match(r"% *[0-9.]+ *[-+*/)]", match[0]):
            source.unsure |= dict.fromkeys(range(*match.span()), f"If {shown} is a comment, put # before it.")
    # In C, the f of 2.0f gives the number's type. Any other f, but for a heading's, makes it a variable.
    has_f = re.search(r"(?<![a-z])f(?![a-z]|\s*[(\[=:])", _SUFFIX.sub("", source.plain), re.IGNORECASE)
    for match in _SUFFIX.finditer(source.plain):
        shown = source.shown(*match.span())
        source.unsure[match.end() - 1] = f"If {shown} is one number, leave out its letter."
        if match[1] in ("f", "F") and not has_f and not source.dialect:
            source.blank(*match.span(1))
            source.doubt(f"{shown} was read as a number, as in C. If f is a variable, put * before it.")
