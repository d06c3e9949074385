/** @import {HomeworkAnswers, TypedIteration} from "../payloads.js" */
/** @typedef {Record<string, string>} Typed The text of each field, by the name that export/answer_tables.py gives it */

/** @param {string | undefined} count */
const upTo = (count) => Array.from({ length: Number(count) }, (_, index) => index + 1);

/** @param {Typed} typed @param {string} prefix The problem and the iteration, such as "1.2" @returns {TypedIteration} */
function iterationOf(typed, prefix) {
  const text = (/** @type {string} */ name) => typed[`${prefix}.${name}`] ?? "";
  const point = (/** @type {string} */ row) => ({ x: text(`${row}.x`), y: text(`${row}.y`) });
  const vertex = (/** @type {string} */ row) => ({ ...point(row), f: text(`${row}.f`) });
  const tried = [];
  for (let row = 1; `${prefix}.${row}.label` in typed; row++) {
    const trial = { label: text(`${row}.label`), ...vertex(String(row)) };
    if (Object.values(trial).some((part) => part.trim())) tried.push(trial);
  }
  return { A: vertex("A"), B: vertex("B"), C: vertex("C"), M: point("M"), tried, operation: text("operation") };
}

/**
 * What is handed in, in the format of homework/answers.py.
 * @param {DOMStringMap} sheet What the sheet says of itself @param {Typed} typed @returns {HomeworkAnswers}
 */
export const answersOf = (sheet, typed) => ({
  simplexviz: "answers",
  format: Number(sheet.format),
  set: sheet.set ?? "",
  student: sheet.student ?? "",
  name: typed.name?.trim() || (sheet.name ?? ""),
  problems: upTo(sheet.problems).map((problem) =>
    upTo(sheet.iterations).map((iteration) => iterationOf(typed, `${problem}.${iteration}`)),
  ),
});

/** @param {TypedIteration} iteration */
function isFilledIn({ A, B, C, M, tried, operation }) {
  const texts = [operation, ...[A, B, C, M, ...tried].flatMap(Object.values)];
  return tried.length > 0 && texts.every((text) => text.trim());
}

/** Where something that is always needed is missing. @param {HomeworkAnswers} answers */
export const unfinished = ({ problems }) =>
  problems.flatMap((iterations, problem) => {
    const open = iterations.flatMap((iteration, index) => (isFilledIn(iteration) ? [] : [index + 1]));
    if (!open.length) return [];
    return [`problem ${problem + 1}${open.length < iterations.length ? ` (iteration ${open.join(", ")})` : ""}`];
  });
