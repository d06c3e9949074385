"""An HTML page with the full player. It needs no server and no network."""

import base64
import gzip
import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import cast

from simplexviz import limits
from simplexviz.checking.outcome import Outcome
from simplexviz.errors import InputError
from simplexviz.figures.palette import ROLES, palette
from simplexviz.player.check_payload import check_payload
from simplexviz.player.files import PLOTLY, SCRIPT, STYLES, fingerprint, player_files
from simplexviz.player.messages import CheckedData, Envelope, PageKind, RunData
from simplexviz.player.payload import story_payload, to_json
from simplexviz.player.race_payload import race_payload
from simplexviz.runs import Run
from simplexviz.settings.model import Fields
from simplexviz.studies.entrants import Entrant

# What can be read comes first and all that is large after it, for the sake of a slow link.
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="connect-src data: blob:">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
body {{ margin: 0 16px 24px; background: {paper.light}; color: {ink.light}; }}
@media (prefers-color-scheme: dark) {{ body {{ background: {paper.dark}; color: {ink.dark}; }} }}
main > :not(.sv) {{ font-family: system-ui, sans-serif; }}
.has-scripts #without-scripts {{ display: none; }}
.has-scripts #loading {{ display: block; }}
</style>
<script>document.documentElement.classList.add("has-scripts");{first}</script>
</head>
<body>
<main>
<h1>{heading}</h1>
<p id="loading" hidden><progress aria-label="Loading"></progress> Loading…</p>
<div id="without-scripts">{advice}</div>
{plain}
</main>
{styles}
{scripts}
<script type="application/json" id="story">{data}</script>
<script>{start}</script>
{later}</body>
</html>
"""
# The template tells the player that the part before it has arrived whole.
_LATER = '<script type="application/json" class="later">{}</script><template class="arrived"></template>\n'
_START = 'simplexviz.mountExported(document.querySelector("main"), document.getElementById("story").textContent);'
# The count is kept in the history, which needs no permission and outlives a reload.
_START_OR_RETRY = f"""
{{
  const tries = history.state?.tries ?? 0;
  if (globalThis.simplexviz && !globalThis.lacksStyles) {{
    if (tries) history.replaceState(null, "");
    {_START}
  }} else {{
    const advice = tries < 3 ? "Trying again…" : "Its folder must be beside this page. Reload to try again.";
    const notice = {{ role: "status", textContent: `The player did not load. ${{advice}}` }};
    document.getElementById("loading").replaceWith(Object.assign(document.createElement("p"), notice));
    history.replaceState({{ tries: tries + 1 }}, "");
    if (tries < 3) setTimeout(() => location.reload(), 1000 * 2 ** tries);
  }}
}}
"""
_SELF_UNPACKING = """<!doctype html>
<script>
addEventListener("load", async () => {{
  const bytes = Uint8Array.from(atob("{packed}"), (character) => character.charCodeAt(0));
  const page = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.open();
  document.write(page);
  document.close();
}}, {{ once: true }});
</script>
"""
# marimo refuses an output that takes more than 8 MB of memory.
_LONGEST_PLAIN_CELL = 7_500_000
_LONGEST_LOG_SHOWN = 500_000
# A host that forbids scripts by its policy does not make <noscript> show, so this is there until a script hides it.
_NEEDS_SCRIPTS = """
<p><strong>The pictures on this page need JavaScript, which is blocked here.</strong></p>
<p>Students: download {what}. If that does not help, turn on JavaScript in your browser.</p>
<p>Teachers: a Moodle <em>Folder</em> blocks JavaScript. Add {upload}.</p>
"""
_ADVICE_FOR_FILE = _NEEDS_SCRIPTS.format(
    what="this file, and open it from your computer", upload="this page as a <em>File</em> instead"
)
_ADVICE_FOR_SITE = _NEEDS_SCRIPTS.format(
    what="the whole folder, unzip it, and open index.html",
    upload="a <em>File</em> instead: upload the course as a ZIP, unzip it there, and set index.html as the main file",
)


def page(
    title: str,
    data: Mapping[str, object],
    player_folder: str | None = None,
    plain: str = "",
    *,
    first: str = "",
    later: Sequence[str] = (),
) -> str:
    """The player is inside, unless a folder beside the page holds it. `plain` is HTML to show until it starts.

    `first` is a script to run before anything loads. `later` is JSON that the player can start without.
    """
    envelope = Envelope(kind=cast(PageKind, data["kind"]), palette=palette())
    if envelope["kind"] in ("course", "practice"):
        envelope["link"] = {}  # These pages keep their place in the address.
    if player_folder is None:
        plotly, player, styles = (player_files()[name].decode() for name in (PLOTLY, SCRIPT, STYLES))
        plotly = re.sub(r"(?i)</(?=script)", r"<\\/", plotly)
        styles, scripts = f"<style>\n{styles}\n</style>", f"<script>{plotly}</script>\n<script>{player}</script>"
    else:
        plotly, player, styles = (f"{player_folder}{name}?v={fingerprint()}" for name in (PLOTLY, SCRIPT, STYLES))
        styles, scripts = (
            f'<link rel="stylesheet" href="{styles}" onerror="lacksStyles = true">',
            f'<script src="{player}"></script>',
        )
        envelope["plotly"] = plotly
    return _PAGE.format(
        title=escape(f"{title}: Nelder–Mead, step by step"),
        heading=escape(title),
        advice=_ADVICE_FOR_FILE if player_folder is None else _ADVICE_FOR_SITE,
        first=first,
        data=inert(to_json({**data, **envelope})),
        later="".join(_LATER.format(inert(part)) for part in later),
        plain=plain,
        scripts=scripts,
        start=_START if player_folder is None else _START_OR_RETRY,
        styles=styles,
        **ROLES,
    )


def inert(json: str) -> str:
    """With no < in it, nothing that a user typed can end the element."""
    return json.replace("<", "\\u003c")


def _opened_at(opening: Fields | None, kind: PageKind) -> Envelope:
    """`opening` is the place and view to open at, as in a link."""
    return Envelope(kind=kind, palette=palette(), state=opening or {})


def run_page(run: Run, opening: Fields | None = None) -> str:
    if (length := len(run.record.iterations)) > limits.PAGE_ITERATIONS:
        raise InputError(
            f"The run has {length:,} iterations, and a page can hold {limits.PAGE_ITERATIONS:,}. Lower its limit."
        )
    data = RunData(story=to_json(story_payload(run, offline=True)))
    return page(
        run.settings.function.title, {**_opened_at(opening, "run"), **data}, plain=f"<p>{escape(run.message)}</p>"
    )


def race_page(entrants: Sequence[Entrant], opening: Fields | None = None) -> str:
    race = to_json(race_payload(entrants, offline=True))
    return page(entrants[0].settings.function.title, {**_opened_at(opening, "race"), "race": race})


def notebook_frame(run: Run) -> str:
    try:
        text = run_page(run)
    except InputError as error:
        return f"<p>{_escaped(run.message)} {_escaped(str(error))}</p>"
    return _frame(text)


def check_frame(outcome: Outcome, log: str | None) -> str:
    """The verdict also stands outside the frame, for viewers that run no scripts."""
    shown = log if log is not None and len(log) <= _LONGEST_LOG_SHOWN else None
    data = {"kind": "checked", **CheckedData(checked=check_payload(outcome, shown))}
    text = page(outcome.run.settings.function.title, data, plain=f"<p>{escape(outcome.message)}</p>")
    return f"<noscript>{_escaped(outcome.message)}</noscript>{_frame(text)}"


def _frame(text: str) -> str:
    source = _escaped(text)
    if len(source) > _LONGEST_PLAIN_CELL:
        packed = base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()
        source = _escaped(_SELF_UNPACKING.format(packed=packed))
    look = 'title="Nelder&ndash;Mead player" allow="fullscreen" style="width:100%; height:640px; border:0"'
    return f'<iframe {look} srcdoc="{source}"></iframe>'


def _escaped(text: str) -> str:
    """In ASCII, since one character beyond Latin-1 doubles the memory that a whole string takes."""
    return escape(text).encode("ascii", "xmlcharrefreplace").decode()
