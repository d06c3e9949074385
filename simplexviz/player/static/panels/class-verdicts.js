/** @import {CheckedClass, LogRow} from "../payloads.js" */
import { box, el } from "../drawing/dom.js";
import { classTable, saveButton } from "./class-table.js";

/** @type {Record<string, string>} */
const VERDICTS = { follows: "✓ No mistake", departs: "✕ Mistake", error: "? Cannot be judged" };

/** @param {LogRow} row */
function cellsOf({ file, verdict, iteration, unreached, message }) {
  const never = unreached.length ? `It never ${unreached.join(", never ")}.` : "Every branch ran.";
  const mark = el("b", { class: `sv-${verdict}` }, VERDICTS[verdict]);
  return [file, mark, String(iteration ?? ""), verdict === "follows" ? never : message];
}

/** A row for each of a class's logs. @param {CheckedClass} checked @param {Blob} csv @param {HTMLElement} back */
export function classVerdicts({ summary, rows }, csv, back) {
  const [download, status] = saveButton("Download CSV", csv, "verdicts.csv");
  return box(
    "sv-class-result",
    el("h1", { tabindex: -1 }, summary),
    box("sv-row", download, back, status),
    classTable(
      "Verdicts",
      ["File", "Verdict", "Iteration", "The slip, or the branches that never ran"],
      rows.map(cellsOf),
    ),
  );
}
