"""The routes that export a table of runs, or a race as one."""

from collections.abc import Awaitable, Callable

from starlette.requests import Request
from starlette.responses import Response

from simplexviz.computing import table_jobs
from simplexviz.server.answers import finished
from simplexviz.server.transfers import through_files
from simplexviz.settings.model import OPENING_FUNCTION
from simplexviz.settings.vocabulary import read_choice
from simplexviz.studies.variations import combinations, read_variations

_TABLES = {"csv": "text/csv", "tex": "application/x-tex"}
_OF_A_RACE = {**_TABLES, "iterations": "text/csv"}


async def table_file(request: Request) -> Response:
    """Takes a table's link, and `format`: csv or tex."""
    name = read_choice(request.query_params.get("format", ""), _TABLES, "format")
    variations, errors = read_variations(request.query_params.getlist("vary"))
    if errors:
        raise errors[0]
    common = {key: text for key, text in request.query_params.items() if key not in ("format", "vary", "show")}
    gathered = table_jobs.Gathered(combinations({"function": OPENING_FUNCTION, **common}, variations))
    for work in gathered.row_jobs():
        with gathered.costing_one_row():
            gathered.add(await finished(request, work))
    return await through_files(request, _TABLES[name], table_jobs.write_table, gathered.wanted, gathered.outcomes, name)


async def race_table(request: Request) -> Response:
    """Takes what /race-file does, and `format`: csv or tex for a row for each run, or iterations for a CSV of those."""
    given = {key: text for key, text in request.query_params.items() if key != "opening"}
    name = read_choice(given.pop("format", ""), _OF_A_RACE, "format")
    return await through_files(request, _OF_A_RACE[name], table_jobs.write_race_table, given, name)


ENDPOINTS: dict[str, Callable[[Request], Awaitable[Response]]] = {"/table-file": table_file, "/race-table": race_table}
