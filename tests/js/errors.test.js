import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ExpectedError,
  answerText,
  explainError,
  reportUnexpected,
} from "../../simplexviz/player/static/drawing/errors.js";

test("only a failure that is not expected is reported", () => {
  const reported = [];
  globalThis.reportError = (error) => reported.push(error.message);
  assert.equal(explainError(new ExpectedError("No answer.")), "No answer.");
  reportUnexpected(new DOMException("Barred.", "SecurityError"));
  assert.equal(explainError(new TypeError("A mistake.")), "A mistake.");
  reportUnexpected(new DOMException("A bad selector.", "SyntaxError"));
  assert.deepEqual(reported, ["A mistake.", "A bad selector."]);
});

test("a request that fails, at once or half way, is an expected failure", async () => {
  assert.equal(await answerText(Promise.resolve(new Response("12"))), "12");
  await assert.rejects(answerText(Promise.reject(new Error("Refused."))), ExpectedError);
  const broken = new ReadableStream({ pull: (stream) => stream.error(new TypeError("Cut off.")) });
  await assert.rejects(answerText(Promise.resolve(new Response(broken))), ExpectedError);
});
