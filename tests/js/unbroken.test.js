import assert from "node:assert/strict";
import { test } from "node:test";
import { unbroken } from "../../simplexviz/player/static/drawing/unbroken.js";

const shown = (text) => unbroken(text).replaceAll("\u00a0", "~");

test("a value stays with its name, and a point stays whole", () => {
  assert.equal(shown("f(D) = 130 at (−1.5, 2)"), "f(D)~=~130 at (−1.5,~2)");
});

test("the last term of a sum is not tied to the point after it, which would read as its value", () => {
  assert.equal(shown("D = B + C − A = (1, 2)"), "D = B + C − A = (1,~2)");
});
