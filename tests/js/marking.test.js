import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { mark, standing, withTry } from "../../simplexviz/player/static/question/marking.js";

const { keys, cases } = JSON.parse(readFileSync(new URL("../questions/cases.json", import.meta.url)));

for (const [key, answer, said] of cases)
  test(`${JSON.stringify(answer)} to the ${key} key is told "${said}"`, () => {
    const { why, isRight } = mark(keys[key], answer);
    assert.deepEqual([why, isRight], [[["text", said]], said === "right"]);
  });

test("a question closes on a right answer or a second miss", () => {
  const isOpen = (...choices) =>
    standing(
      keys.choices,
      choices.map((choice) => ({ choice })),
    ).isOpen;
  assert.deepEqual([isOpen(), isOpen(0), isOpen(1), isOpen(0, 1), isOpen(0, 2)], [true, true, false, false, false]);
});

test("only a wrong point stays in the picture", () => {
  assert.deepEqual(standing(keys.point, [{ point: [9, 9] }]).wrongPoint, [9, 9]);
  assert.equal(standing(keys.point, [{ point: [9, 9] }, { point: [0, 1] }]).wrongPoint, undefined);
});

test("the same answer again is no new try", () => {
  assert.equal(withTry([{ point: [9, 9] }], { point: [9, 9], isTyped: true }).length, 1);
  assert.equal(withTry([{ choice: 0 }], { choice: 2 }).length, 2);
});
