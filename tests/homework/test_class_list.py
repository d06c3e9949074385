import io
import zipfile

import pytest
from openpyxl import Workbook

from simplexviz.errors import InputError
from simplexviz.homework.class_list import read_class

MOODLE = "First name,Last name,ID number,Email address\nZoë,Müller,007,z@example.org\nAl,Ng,,a@example.org\n"
MEMBERS = (("007", "Zoë Müller"), ("a@example.org", "Al Ng"))


def members(text):
    return read_class(text.encode()).members


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_list_with_a_title_and_empty_rows(separator, encoding):
    text = f"Students\nOptimisation; week 3, group A\n\n{MOODLE},,,\n".replace(",", separator).replace("\n", "\r\n")
    read = read_class(text.encode(encoding))
    assert read.members == MEMBERS
    assert "Names are from “First name” and “Last name”." in read.notes
    assert any("guessed" in note for note in read.notes) == (encoding == "cp1252")


def test_an_old_encoding_of_another_script():
    text = "Фамилия;Имя\nИванова;Мария\nПетров;Сергей\nСмирнова;Ольга\n"
    assert read_class(text.encode("cp1251")).members[0].name == "Мария Иванова"


def test_canvas_has_rows_that_are_not_students():
    text = 'Student,ID,SIS User ID,Quiz\n,,,Manual Posting\n  Points Possible,,,10\n"Ng, Al",5,s1,\n"Student, Test",6,,'
    assert members(text) == (("s1", "Ng, Al"),)


def test_a_workbook():
    book, content = Workbook(), io.BytesIO()
    for row in (["Week 3"], [], ["Name", "Vorname", "Matrikelnummer"], ["李", "明", 1234.0]):
        book.active.append(row)
    book.save(content)
    assert read_class(content.getvalue()).members == (("1234", "明 李"),)


def test_a_workbook_that_unpacks_too_far():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(40_000_001))
    with pytest.raises(InputError, match="unpacks to more than 40,000,000"):
        read_class(content.getvalue())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Al Ng\n\nBo Li\nAl Ng", [("Al Ng", "Al Ng"), ("Bo Li", "Bo Li"), ("Al Ng (2)", "Al Ng")]),
        ("1. Al Ng\n2. Bo Li", [("Al Ng", "Al Ng"), ("Bo Li", "Bo Li")]),
        ("Al, Bo, Cy", [("Al", "Al"), ("Bo", "Bo"), ("Cy", "Cy")]),
        ("Name\nNg, Al", [("Ng, Al", "Ng, Al")]),
        ("Nimi;Tunnus\nAl Ng;12345\nAl Ng;12346", [("12345", "Al Ng"), ("12346", "Al Ng")]),
        ("Name,ID\nAl,1\nAl,1", [("1", "Al")]),
        ("```\nName,ID\n-,-\nAl,-\nBo,2\nTotal,2\n```", [("Al", "Al"), ("2", "Bo")]),
        ("2\n", [("1", "Student 1"), ("2", "Student 2")]),
    ],
)
def test_pasted_lists(text, expected):
    assert list(members(text)) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"1001", "the limit is 1,000"),
        (b"2.5", "whole number"),
        (b"Name,ID\n", "no students"),
        (b"Name,ID\nAl,1\nBo,1", r"\(row 3\) have the same identifier"),
        (b'Name,ID\n"Al,1\nBo,2\nCy,3\n', "quotation mark"),
        (b"PK\x03\x04 cut short", "cannot be read as an XLSX"),
        (b"\xd0\xcf\x11\xe0", "XLS file"),
    ],
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read_class(content)
