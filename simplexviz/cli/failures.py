"""How a command ends when it fails. None ends with 1, by which `check` says that a program is wrong."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

import click

from simplexviz.errors import InputError
from simplexviz.settings.vocabulary import SETTINGS

_REFUSED = 2
_OUR_FAULT = 70
# A shell reports these two for a program that is ended by SIGINT and by SIGPIPE.
_INTERRUPTED = 130
_PIPE_CLOSED = 141


@contextmanager
def exiting_on_failure() -> Iterator[None]:
    try:
        yield
    except click.exceptions.Exit:
        raise
    except click.ClickException as error:
        with suppress(OSError):
            error.show()
        _exit(_REFUSED)
    except InputError as error:
        flag = f"--{error.field}: " if error.field in SETTINGS else ""
        _exit(_REFUSED, f"Error: {flag}{error}")
    except (KeyboardInterrupt, click.Abort):
        _exit(_INTERRUPTED, "\nInterrupted.")
    except BrokenPipeError:
        _exit(_PIPE_CLOSED)
    except OSError as error:
        _exit(_REFUSED, f"Error: {error.filename or 'The command failed'}: {error.strerror or error}.")
    except Exception:
        _exit(_OUR_FAULT, f"{traceback.format_exc()}Error: this is a fault in simplexviz, not in your input.")


def _exit(status: int, message: str = "") -> NoReturn:
    if message:
        with suppress(OSError):
            click.echo(message, err=True)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            # Python would try to write the rest as it exits, and then complain and change the status.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(status)
