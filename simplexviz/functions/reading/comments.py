"""Blanks what a pasted formula brings along and does not mean: comments, prompts, LaTeX's wrappers."""

import re

from simplexviz.functions.reading.names import KNOWN
from simplexviz.functions.reading.source import Source

_AROUND = re.compile(
    r"""(?P<kept>\\\\ | %\*% | (?<=[\w)\]])[ ]*%%)
      | \"\"\"[\s\S]*?\"\"\" | '''[\s\S]*?''' | /\*[\s\S]*?\*/ | \#=[\s\S]*?=\# | \#.* | ```[a-z]* | `
      | (?:^|(?<=[;{]))[ \t]*(?:%|//).*
      | (?:\.\.\.[ \t]*(?:%.*)?|\\[ \t]*)\r?\n
      | ^[ \t]*(?:>>>?|julia>)(?=[ ]) | ^\.\.\.(?=[ ])
      | \$ | \\[()\[\]] | \\(?:q?quad|displaystyle|limits|nonumber)(?![a-z])
      | \\(?:begin|end)\{(?:equation|displaymath)\*?\} | \\(?:tag|label)\{[^{}]*\} | @\.""",
    re.VERBOSE | re.MULTILINE,
)
_WRAPPED_WORDS = re.compile(
    r"\\(?:text|mathrm|mbox|operatorname)\s*\{(\s*(?:s\.\s?t\.?|subject to|where|with|m(?:in|ax)imi[sz]e)[\s:]*)\}"
)
_PERCENT = re.compile(r"(?<![%*])%(?![%*])[ \t]*([^\W\d_]*).*")


def blank_comments(source: Source) -> None:
    for match in _AROUND.finditer(source.plain):
        if not match["kept"]:
            source.blank(*match.span())
    for match in _WRAPPED_WORDS.finditer(source.lower):
        source.blank(match.start(), match.start(1))
        source.blank(match.end(1), match.end())
    # MATLAB's comment sign is the others' remainder.
    is_matlab_file = source.dialect == "matlab" and re.search(r"\bfunction\b", source.plain)
    for match in _PERCENT.finditer(source.lower):
        is_prose = len(match[1]) > 3 and match[1] not in KNOWN and not re.search(r"[()^*]", match[0])
        if is_matlab_file or (is_prose and source.dialect in ("matlab", "") and source.lower.count(match[1]) == 1):
            source.blank(*match.span())
        elif source.dialect == "matlab":
            source.doubt(f"{source.shown(*match.span())} was read as a remainder. If it is a comment, put ; before it.")
