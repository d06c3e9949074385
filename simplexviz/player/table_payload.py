"""A table of runs, as the browser is sent it."""

from typing import TypedDict


class TablePageData(TypedDict):
    table: str
