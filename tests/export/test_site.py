import re

import pytest
from click.testing import CliRunner

from simplexviz import limits
from simplexviz.cli import main
from simplexviz.export import site

LESSON = """format = 2
title = "A <b>bold</b> & </script> step"
summary = "What does α do?"

[settings]
function = "booth"
start = [-7, -6]

[[stops]]
title = "The usual step"
text = "{D} lies beyond {M}."
iteration = 1
step = 3
frame = "move"

[stops.ask]
prompt = "What comes next?"
about = "operation"
choices = [
  { text = "Keep it", is = "reflect", why = "A new best is followed up." },
  { text = "Expand", is = "expand" },
]
answer = "{E} is better still."
then = { step = 4 }

[[stops]]
title = "Slide it"
text = "Move {D}."
iteration = 1
step = 3
frame = "move"
controls = [{ name = "alpha", values = [1, 2] }]

[[stops]]
title = "Start elsewhere"
text = "Choose a start."
frame = "run"
settings = { simplex = "-7,-6; -6,-6; -7,-5" }
controls = [{ name = "start", values = ["-7,-6; -6,-6; -7,-5", "5,5; 6,5; 5,6"] }]
"""
TITLE = "A <b>bold</b> & </script> step"


def build(folder, lessons):
    arguments = ["site", "--output", str(folder / "site")]
    for name, text in lessons.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
        arguments += ["--lesson", str(folder / name)]
    return CliRunner().invoke(main, arguments)


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_lesson_gets_a_safe_name_and_a_link_whose_title_is_text(tmp_path):
    names = ["index.toml", "Week 1.toml", "other/week_1.toml", "Größe #2.toml", "课.toml"]
    assert build(tmp_path, dict.fromkeys(names, LESSON)).exit_code == 0
    files = contents(tmp_path / "site")
    links = re.findall(r'<li><a href="(.*?)">(.*?)</a>', files["index.html"].decode())
    pages = ["index-2.html", "week-1.html", "week-1-2.html", "grosse-2.html", "lesson.html"]
    assert links == [(page, "A &lt;b&gt;bold&lt;/b&gt; &amp; &lt;/script&gt; step") for page in pages]
    assert set(pages) < set(files)
    assert [name for name, content in files.items() if b"* plotly.js v" in content] == ["player/plotly.min.js"]
    assert not any(b"<b>bold" in content for content in files.values())


def test_a_fault_in_any_lesson_is_named_before_anything_is_written(tmp_path):
    result = build(tmp_path, {"good.toml": LESSON, "bad.toml": LESSON.replace('"expand" }', '"shrink" }')})
    assert result.exit_code == 2
    assert "bad.toml: Stop 1" in result.output
    assert not (tmp_path / "site").exists()


def test_a_huge_lesson_is_refused_unread(tmp_path):
    with (huge := tmp_path / "huge.toml").open("wb") as file:
        file.truncate(100 * limits.LESSON_BYTES)
    result = CliRunner().invoke(main, ["site", "--output", str(tmp_path / "site"), "--lesson", str(huge)])
    assert result.exit_code == 2
    assert f"huge.toml: The file has more than {limits.LESSON_BYTES:,} bytes" in result.output


def test_a_missing_lesson_is_named(tmp_path):
    result = CliRunner().invoke(main, ["site", "--output", str(tmp_path), "--lesson", str(tmp_path / "gone.toml")])
    assert (result.exit_code, contents(tmp_path)) == (2, {})
    assert "gone.toml: No such file" in result.output


@pytest.mark.parametrize("name", ["index.html", "mine.html", "player"])
def test_a_file_in_the_way_is_kept(tmp_path, name):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / name).write_bytes(b"my own")
    result = build(tmp_path, {"mine.toml": LESSON})
    assert (result.exit_code, contents(tmp_path / "site")) == (2, {name: b"my own"})
    assert f"{name}, which it did not write" in result.output


def test_building_again_replaces_its_own_files_and_deletes_none(tmp_path):
    build(tmp_path, {"old.toml": LESSON})
    (tmp_path / "site" / "notes.html").write_bytes(b"my own")
    result = build(tmp_path, {"new.toml": LESSON})
    files = contents(tmp_path / "site")
    assert "no longer linked: old.html." in result.output
    assert b'href="new.html"' in files["index.html"]
    assert (files["notes.html"], "old.html" in files) == (b"my own", True)


def test_a_site_over_the_limit_is_refused(tmp_path, monkeypatch):
    build(tmp_path, {"one.toml": LESSON})
    before = contents(tmp_path / "site")
    monkeypatch.setattr(limits, "FILE_BYTES", sum(map(len, before.values())))
    result = build(tmp_path, {"one.toml": LESSON, "two.toml": LESSON})
    assert (result.exit_code, contents(tmp_path / "site")) == (2, before)
    assert "With two.html, the site takes over" in result.output


def test_the_built_in_course_fits_and_its_progress_bar_ends_full():
    entries, steps = site.built_in_entries(), []
    files = site.site_files(entries, lambda: steps.append(None))
    assert list(files) == site.file_names(entries)
    assert sum(map(len, files.values())) < 50_000_000
    assert len(steps) == site.step_count(entries)


def test_a_site_is_told_in_a_books_letters(tmp_path):
    (tmp_path / "marked.toml").write_text(LESSON.replace("α", "{α}"), encoding="utf-8")
    (tmp_path / "typed.toml").write_text(LESSON, encoding="utf-8")
    lessons = [word for name in ("marked", "typed") for word in ("--lesson", str(tmp_path / f"{name}.toml"))]
    result = CliRunner().invoke(main, ["site", "--output", str(tmp_path / "site"), "--letters", "lagarias", *lessons])
    assert re.findall(r"(\w+).toml keeps its own letters", result.output) == ["typed"]
    files = {name: content.decode() for name, content in contents(tmp_path / "site").items()}
    assert re.findall("<p>What does (.) do", files["index.html"]) == ["ρ", "α"]
    assert "Keep D" not in files["practice.html"]
    assert "<sub>r</sub>" in files["worksheet.html"]
