import assert from "node:assert/strict";
import { test } from "node:test";
import { ExpectedError, explainError, reportUnexpected } from "../../simplexviz/player/static/drawing/errors.js";

test("only a failure that is not expected is reported", () => {
  const reported = [];
  globalThis.reportError = (error) => reported.push(error.message);
  assert.equal(explainError(new ExpectedError("No answer.")), "No answer.");
  reportUnexpected(new DOMException("Barred.", "SecurityError"));
  assert.equal(explainError(new TypeError("A mistake.")), "A mistake.");
  reportUnexpected(new DOMException("A bad selector.", "SyntaxError"));
  assert.deepEqual(reported, ["A mistake.", "A bad selector."]);
});
