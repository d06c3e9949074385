"""The command line, with a file for each command.

What only one command needs is imported inside that command, so that the others start sooner.
"""

import io
import sys
from contextlib import suppress
from typing import Any

import click

from simplexviz.cli import check, export, homework, maps, mark, run, site, table
from simplexviz.cli.failures import exiting_on_failure


class _Commands(click.Group):
    def main(self, *args: Any, **options: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        # On Windows, Click would replace x*y by the names of the files that match it.
        return super().main(*args, **{**options, "windows_expand_args": False})

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with exiting_on_failure():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with exiting_on_failure():
            return super().invoke(ctx)


@click.group(
    cls=_Commands,
    commands=[run.run, check.check, export.export, maps.map_, table.table, site.site_, homework.homework, mark.mark],
    invoke_without_command=True,
)
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other computers connect.")
@click.option("--port", type=click.IntRange(1, 65535), help="[default: 8501, or the next one that is free]")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.version_option(package_name="simplexviz")
@click.pass_context
def main(context: click.Context, host: str, port: int | None, no_browser: bool) -> None:
    """Teach and learn the Nelder-Mead method. With no command, start the app.

    \b
    Examples:
      simplexviz
      simplexviz --host 0.0.0.0 --no-browser
      simplexviz run rosenbrock --start -1.2,1
    """
    if context.invoked_subcommand is None:
        with suppress(KeyboardInterrupt):
            from simplexviz.server.launcher import launch

            launch(host, port, open_browser=not no_browser)
