"""Writes a site into a folder that may hold other things. Each file is signed, and only signed files are replaced."""

import os
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from simplexviz.errors import InputError
from simplexviz.formatting import listing
from simplexviz.textfiles import write_whole

_SIGNATURE = "Written by simplexviz site, which replaces this file when it runs again."


def _last_line(name: str) -> bytes:
    return (f"\n<!-- {_SIGNATURE} -->\n" if name.endswith(".html") else f"\n/* {_SIGNATURE} */\n").encode()


def _is_ours(path: Path) -> bool:
    line = _last_line(path.name).strip()
    try:
        if path.is_symlink() or not path.is_file():
            return False
        with path.open("rb") as file:
            # With room for line ends that version control has changed.
            file.seek(max(0, path.stat().st_size - len(line) - 4))
            return line in file.read()
    except OSError:
        return False


def blocking_folders(folder: Path, paths: Iterable[Path]) -> list[Path]:
    """The files that stand where these paths need a folder."""
    parents = dict.fromkeys(parent for path in paths for parent in path.parents)
    try:
        return [parent for parent in parents if os.path.lexists(parent) and not parent.is_dir()]
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror}.") from None


def make_folders(paths: Iterable[Path]) -> None:
    for parent in {path.parent for path in paths}:
        try:
            parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{parent} cannot be written: {error.strerror}.") from None


def require_free(folder: Path, names: Iterable[str]) -> None:
    paths = [folder / name for name in names]
    in_the_way = blocking_folders(folder, paths)
    in_the_way += [path for path in paths if os.path.lexists(path) and not _is_ours(path)]
    if in_the_way:
        raise InputError(
            f"The site would replace {listing([str(path) for path in in_the_way], 'and')}, which it did not write. "
            "Nothing was changed. Choose another folder, or move what is in the way."
        )


def write_files(folder: Path, files: Mapping[str, bytes]) -> int:
    """Returns how many files were replaced."""
    require_free(folder, files)
    make_folders(folder / name for name in files)
    return sum(write_whole(folder / name, content + _last_line(name)) for name, content in files.items())


def left_over(folder: Path, names: Collection[str]) -> list[str]:
    """The pages of an earlier site that this one does not have."""
    return sorted(path.name for path in folder.glob("*.html") if path.name not in names and _is_ours(path))
