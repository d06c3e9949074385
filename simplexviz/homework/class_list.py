"""Who is in a class: from a table with a header, from pasted names, or from a head count."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from simplexviz import limits
from simplexviz.errors import InputError, quoted
from simplexviz.formatting import count, listing
from simplexviz.homework.class_rows import Rows, readings


class Member(NamedTuple):
    identifier: str
    name: str


class ClassList(NamedTuple):
    members: tuple[Member, ...]
    notes: tuple[str, ...]
    """Sentences that say how the list was read."""


def _plain(heading: str) -> str:
    return "".join(sign for sign in unicodedata.normalize("NFKD", heading.casefold()) if sign.isalnum())


def _headings(text: str) -> list[str]:
    return [_plain(heading) for heading in text.split(",")]


_GIVEN = _headings(
    "first name, first, given name, given names, forename, Vorname, prénom, nombre, nombres, nome, voornaam, imię, "
    "förnamn, etunimi, имя, ім'я, όνομα, 名, 이름, الاسم الأول"
)
_FAMILY = _headings(
    "last name, last, surname, family name, Nachname, Familienname, nom de famille, apellido, apellidos, cognome, "
    "sobrenome, apelido, achternaam, nazwisko, efternamn, sukunimi, фамилия, прізвище, επώνυμο, 姓, 성, اسم العائلة"
)
_WHOLE = _headings(
    "full name, student name, name, names, first name / last name, first name / surname, sortable name, nom, "
    "nom complet, vollständiger Name, nombre completo, nome completo, naam, ad soyad, ФИО, 姓名, 氏名, 名前, 성명, "
    "الاسم, student, students, étudiant, alumno, estudiante, студент"
)
# Those that last longest come first: Moodle's "Identifier" is different in each assignment.
_IDENTIFYING = _headings(
    "ID number, SIS user ID, student ID, student number, student no, matriculation number, Matrikelnummer, ID-Nummer, "
    "numéro d'identification, número de ID, matrícula, matricola, roll number, roll no, 学号, 学籍番号, 학번, "
    "SIS login ID, login ID, username, user ID, email address, email, E-Mail-Adresse, adresse de courriel, courriel, "
    "dirección de correo, correo, адрес электронной почты, ID, identifier"
)
_NOT_STUDENTS = _headings("points possible, student test, test student, overall average, average, total, sum")
_IDENTIFIER = re.compile(r"\S+@\S+|[A-Za-z]{0,4}[-/]?\d[\d/-]*[A-Za-z]?")
_HEADER_WITHIN = 30
_LONGEST = 200


class _Columns(NamedTuple):
    names: list[int]
    identifiers: list[int]


def read_class(content: bytes) -> ClassList:
    notes: list[str] = []
    tables = readings(content, notes)
    filled = [cell for row in tables[0] for cell in row if cell]
    if len(filled) == 1 and re.fullmatch(r"[-+]?[\d.]{1,9}", filled[0]):
        return _head_count(filled[0])
    # Of rows that are equally like a header, the first is a title.
    likeness, _, top, rows = max(
        (sum(map(len, _columns(row))), -rank, index, table)
        for rank, table in enumerate(tables)
        for index, row in enumerate(table[: _first_filled(table) + _HEADER_WITHIN] or [[]])
    )
    found = _under_header(rows, top, notes) if likeness else _without_header(tables[0], notes)
    members = _told_apart(found, notes)
    require_class_size(len(members))
    return ClassList(members, tuple(notes))


def require_class_size(size: int) -> None:
    if not size:
        raise InputError("The class list has no students.")
    if size > limits.STUDENTS:
        raise InputError(f"The class has {size:,} students; the limit is {limits.STUDENTS:,}.")


def _head_count(text: str) -> ClassList:
    if not text.isdecimal():
        raise InputError(f"The number of students must be a whole number above 0, not {quoted(text)}.")
    require_class_size(int(text))
    members = tuple(Member(str(number), f"Student {number}") for number in range(1, int(text) + 1))
    return ClassList(members, (f"The sheets are numbered from 1 to {len(members)}, and have no names.",))


def _first_filled(rows: Rows) -> int:
    return next((index for index, row in enumerate(rows) if any(row)), 0)


def _columns(row: Sequence[str]) -> _Columns:
    plain = [_plain(cell) for cell in row]

    def among(headings: Iterable[str]) -> list[int]:
        return [plain.index(heading) for heading in headings if heading in plain]

    given, family, whole = among(_GIVEN)[:1], among(_FAMILY)[:1], among(_WHOLE)[:1]
    if given and family:
        return _Columns(given + family, among(_IDENTIFYING))
    # Beside one part of a name, a column called "Name" holds the other part.
    is_part = bool(whole) and plain[whole[0]] in ("name", "nom", "naam")
    return _Columns(given + whole + family if is_part or not whole else whole, among(_IDENTIFYING))


def _cells(row: Sequence[str], columns: Iterable[int]) -> list[str]:
    return [row[column] for column in columns if column < len(row) and row[column]]


def _under_header(rows: Rows, top: int, notes: list[str]) -> dict[int, Member]:
    header, columns = rows[top], _columns(rows[top])
    is_one_column = sum(map(bool, header)) == 1
    found, used, skipped = {}, set(), [row for row in rows[:top] if any(row)]
    for number, row in enumerate(rows[top + 1 :], top + 2):
        # In a list of one column, a comma is part of the name.
        name = ", ".join(filter(None, row)) if is_one_column else " ".join(_cells(row, columns.names))
        # Each row takes its own first identifier, so that a gap in one row changes no other.
        source = [column for column in columns.identifiers if _cells(row, [column])][:1]
        identifier = "".join(_cells(row, source))
        if (name or identifier) and _plain(name) not in _NOT_STUDENTS and row != header:
            found[number] = Member(identifier, name or identifier)
            used.update(source)
        elif any(row):
            skipped.append(row)
    names = listing([quoted(header[column]) for column in columns.names])
    identifiers = ", or else ".join(quoted(header[column]) for column in columns.identifiers if column in used)
    notes.append(f"Names are from {names}." if names else "No column of names was found.")
    notes.append(f"Identifiers are from {identifiers}." if identifiers else "Each name is also the identifier.")
    _note_skipped(skipped, notes)
    return found


def _note_skipped(rows: Rows, notes: list[str]) -> None:
    if rows:
        examples = ", ".join(quoted(" ".join(filter(None, row))) for row in rows[:5])
        notes.append(f"Left out {count(len(rows), 'row')} with no student: {examples}{', …' * (len(rows) > 5)}.")


def _without_header(rows: Rows, notes: list[str]) -> dict[int, Member]:
    filled = {number: [cell for cell in row if cell] for number, row in enumerate(rows, 1) if any(row)}
    if len(filled) == 1 and len(only := next(iter(filled.values()))) > 2 and not any(map(_IDENTIFIER.fullmatch, only)):
        notes.append(f"The one line was read as {len(only)} names.")
        return {number: Member("", name) for number, name in enumerate(only, 1)}
    found = {}
    for number, row in filled.items():
        words = [re.sub(r"^(?:\d+[.)]|[-•*]) ", "", cell) for cell in row if re.search(r"[^\W\d_]", cell)]
        name = " ".join(word for word in words if not _IDENTIFIER.fullmatch(word))
        # A short number is a row's number or a mark, and may change when a student is added.
        identifier = next((cell for cell in row if len(cell) > 3 and _IDENTIFIER.fullmatch(cell)), "")
        found[number] = Member(identifier, name or identifier or " ".join(row))
    identified = [number for number, member in found.items() if member.identifier]
    if len(identified) > 1 and len(identified) == sum(number >= identified[0] for number in found):
        _note_skipped([row for number, row in filled.items() if number < identified[0]], notes)
        found = {number: found[number] for number in identified}
    if found:
        first = next(iter(found.values()))
        known_as = f", with the identifier {quoted(first.identifier)}" * bool(first.identifier)
        notes.append(
            "No header such as “Name” was found, so each line was read as one student. "
            f"The first is {quoted(first.name)}{known_as}."
        )
    return found


def _told_apart(found: dict[int, Member], notes: list[str]) -> tuple[Member, ...]:
    """A repeated name is another student, and a repeated identifier is the same one."""
    members: dict[str, Member] = {}
    seen: Counter[str] = Counter()
    for number, (identifier, name) in found.items():
        if max(len(identifier), len(name)) > _LONGEST or "\n" in identifier + name:
            raise InputError(
                f"Row {number} has a name or identifier of several lines, or of more than {_LONGEST} characters: "
                f"{quoted(name)}. "
                "Look for a quotation mark that is not closed."
            )
        if not identifier:
            identifier = name
            while identifier in members:
                seen[name] += 1
                identifier = f"{name} ({seen[name] + 1})"
            if identifier != name:
                notes.append(f"Row {number} repeats a name. It is another student, known as {quoted(identifier)}.")
        elif identifier in members:
            if members[identifier].name != name:
                raise InputError(
                    f"{quoted(members[identifier].name)} and {quoted(name)} (row {number}) have the same "
                    f"identifier, {quoted(identifier)}. Give each their own."
                )
            notes.append(f"Row {number} repeats {quoted(name)} with the same identifier, and was left out.")
        members[identifier] = Member(identifier, name)
    return tuple(members.values())
