/** @import {HomeworkFormData} from "../payloads.js" */
/** @import {Step} from "./homework-step.js" */
import { box, el, menu } from "../drawing/dom.js";
import { FileChoice } from "./file-choice.js";
import { labelled, PRIVATE } from "./form-parts.js";

const CLASS_HINT = "Paste the names, one on each line, or type the number of students.";

/** @param {string} label @param {number} most @param {number} chosen */
function countMenu(label, most, chosen) {
  const counts = Array.from({ length: most }, (_, index) => String(index + 1)).map((count) => [count, count]);
  return Object.assign(
    menu(label, counts, () => {}),
    { value: String(chosen) },
  );
}

/** @param {HomeworkFormData} data @returns {Step & {choices: Record<string, HTMLSelectElement>}} */
export function settingForm({ rules, letters, mostProblems, mostIterations }) {
  const names = el("textarea", { ...PRIVATE, rows: 5, placeholder: CLASS_HINT });
  const list = new FileChoice("Open a class list…", { name: "class" });
  const earlier = new FileChoice("Open the earlier homework.json…", { name: "earlier" });
  const secret = el("input", { ...PRIVATE, type: "text", placeholder: "random" });
  const choices = {
    problems: countMenu("Problems", mostProblems, 3),
    iterations: countMenu("Iterations in each", mostIterations, 2),
    rules: menu("Rules", rules, () => {}),
    letters: menu("Letters", letters, () => {}),
  };
  const settings = box("sv-homework-settings", ...Object.values(choices).map((one) => labelled(one.title, one)));
  const kept = el("p", { hidden: "" }, "The earlier set’s students, settings and secret are kept.");
  const [namesField, secretField] = [labelled("Your class", names), labelled("Secret", secret)];
  const secretHint = el(
    "p",
    { class: "sv-class-aside" },
    "The same secret gives each student the same problems again.",
  );
  // A field that does not count is hidden and not emptied, so removing the file brings it back.
  list.onChange = () => {
    namesField.hidden = list.files.length > 0;
  };
  earlier.onChange = () => {
    kept.hidden = !earlier.files.length;
    for (const part of [settings, secretField, secretHint]) part.hidden = !kept.hidden;
  };
  list.element.append(el("span", { class: "sv-class-aside" }, "CSV or XLSX, from Moodle, Canvas or a spreadsheet"));
  const more = el("summary", {}, "Add late students, or choose the secret");
  return {
    route: "set-homework",
    action: "Set the homework",
    download: "homework.zip",
    contents:
      "Hand out only the files in students/, or print sheets.html. Keep homework.json: you need it to mark the answers.",
    controls: [
      namesField,
      list.element,
      settings,
      kept,
      el("details", {}, more, box("sv-homework-step", earlier.element, secretField, secretHint)),
    ],
    choices,
    entered: () => ({
      fields: {
        ...Object.fromEntries(Object.entries(choices).map(([name, { value }]) => [name, value])),
        class: list.files.length ? "" : names.value,
        secret: secret.value,
      },
      files: { class: list.files, set: earlier.files },
    }),
  };
}

/** @returns {Step} */
export function markingForm() {
  const set = new FileChoice("Open homework.json…", { name: "set" });
  const answers = new FileChoice("Open the answers…", { name: "answers", multiple: "" });
  set.element.append(el("span", { class: "sv-class-aside" }, "From the homework.zip that you set"));
  answers.element.append(el("span", { class: "sv-class-aside" }, "The files that were handed in, or a ZIP of them"));
  return {
    route: "mark-homework",
    action: "Mark the answers",
    download: "marks.zip",
    contents: "It holds marks.csv for your gradebook, a summary, and in students/ a page of feedback for each student.",
    controls: [set.element, answers.element],
    entered: () => ({ fields: {}, files: { set: set.files, answers: answers.files } }),
  };
}
