"""Uploads of several files."""

import json

import pytest

from simplexviz.computing.file_jobs import Files
from simplexviz.computing.parcels import Parcel
from simplexviz.errors import InputError


def parcel_of(folder, body):
    files = Files(folder / "given", folder / "made")
    files.given.write_bytes(body)
    return Parcel(files)


def test_each_input_gets_its_own_files_whole(tmp_path):
    listed = [["answers", "a.txt", 2], ["set", "é.json", 3], ["answers", "a.txt", 0], ["answers", "../b", 1]]
    parcel = parcel_of(tmp_path, json.dumps({"fields": {"class": "3"}, "files": listed}).encode() + b"\n1\n3456")
    assert parcel.fields == {"class": "3"}
    assert [file[:2] for file in parcel.files("answers")] == [("a.txt", b"1\n"), ("a.txt", b""), ("../b", b"6")]
    assert [file[:2] for file in parcel.files("set")] == [("é.json", b"345")]


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"\xff\n",
        b"[]\n",
        b'{"fields": [], "files": []}\n',
        b'{"fields": {}, "files": [["logs", "cut off", 5]]}\n123',
        b'{"fields": {}, "files": [["logs", "a", -1], ["logs", "b", 1]]}\n',
    ],
)
def test_a_damaged_upload_is_refused(tmp_path, body):
    with pytest.raises(InputError, match="damaged"):
        parcel_of(tmp_path, body)
