import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readNumber } from "../../simplexviz/player/static/question/point-form.js";
import { answersOf, unfinished } from "../../simplexviz/player/static/sheet/answers.js";
import { isUnreadable } from "../../simplexviz/player/static/sheet/complaints.js";

const { read, refused } = JSON.parse(readFileSync(new URL("../homework/typed_numbers.json", import.meta.url)));

for (const [text, value] of read) test(`"${text}" is ${value}`, () => assert.equal(readNumber(text), value));
for (const text of refused) test(`"${text}" cannot be read`, () => assert.ok(isUnreadable(text, false)));

test("the start of a number is let be only while it is typed", () => {
  for (const text of ["-", "1/", ",", "1/0"])
    assert.deepEqual([isUnreadable(text, true), isUnreadable(text, false)], [false, true]);
  assert.ok(isUnreadable("2x", true));
  assert.ok(!isUnreadable(" ", false));
});

test("empty rows are left out, and a row without a name is kept and counts as unfinished", () => {
  const sheet = { format: "1", set: "s", student: "t", name: "Ana", problems: "1", iterations: "2" };
  const typed = { "1.1.operation": "reflect", "1.1.1.label": "", "1.1.2.label": "D" };
  for (const row of "ABCM2") for (const column of "xyf") typed[`1.1.${row}.${column}`] = "1";
  assert.deepEqual(answersOf(sheet, typed).problems[0][0].tried, [{ label: "D", x: "1", y: "1", f: "1" }]);
  assert.deepEqual(unfinished(answersOf(sheet, typed)), ["problem 1 (iteration 2)"]);
  const unnamed = answersOf(sheet, { ...typed, "1.1.2.label": "" });
  assert.equal(unnamed.problems[0][0].tried.length, 1);
  assert.deepEqual(unfinished(unnamed), ["problem 1"]);
});
