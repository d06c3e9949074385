/** @typedef {"next" | "previous" | "nextIteration" | "previousIteration" | "toggle" | "first" | "last"} Command */

/** @type {Record<string, Command>} */
const COMMANDS = {
  ArrowRight: "next",
  PageDown: "next",
  ArrowLeft: "previous",
  PageUp: "previous",
  " ": "toggle",
  Home: "first",
  End: "last",
};
const USES_ARROWS = "input[type=range], input[type=radio], [role=slider], [role=radio], [role=tab]";
const USES_SPACE = "button, a, summary, select, input, [role=button], [role=switch], [role=checkbox]";
const TEXT_FIELDS = "textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio], [type=file])";

/**
 * Whether the focused control needs this key for itself.
 * @param {HTMLElement} target @param {string} key @param {boolean} byKeyboard How the focus got there
 */
function isTaken(target, key, byKeyboard) {
  // A menu keeps the focus after a choice; while it is shut, nobody is typing in it.
  if (target.matches('[role=combobox][aria-expanded="false"]')) return byKeyboard && key === " ";
  if (target.closest("[role=combobox], [role=listbox], [role=menu], .sv-dialog")) return true;
  // A presenter's remote sends Page Up and Page Down, wherever the focus was left.
  if (key.startsWith("Page")) return false;
  if (target.matches(TEXT_FIELDS)) return true;
  if (key === " ") return byKeyboard && target.matches(USES_SPACE) && !target.matches("[type=range]");
  return target.matches(USES_ARROWS) && !target.matches(".sv-scrubber");
}

/** @type {AbortSignal[]} Of those who listen now. Only the last gets the keys, as it lies over the others. */
let listeners = [];

/** @param {(command: Command, key: string) => void} onCommand @param {AbortSignal} signal */
export function listenToKeys(onCommand, signal) {
  listeners.push(signal);
  signal.addEventListener("abort", () => (listeners = listeners.filter((other) => other !== signal)));
  const options = { capture: true, signal };
  let byKeyboard = true;
  let usedSpace = false;
  addEventListener("pointerdown", () => (byKeyboard = false), options);
  addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Tab") byKeyboard = true;
      const command = COMMANDS[event.key];
      const target = event.composedPath()[0];
      if (!command || listeners.at(-1) !== signal || event.ctrlKey || event.altKey || event.metaKey) return;
      if (target instanceof HTMLElement && isTaken(target, event.key, byKeyboard)) return;
      event.preventDefault();
      event.stopPropagation();
      // A click on the picture focuses the whole page, which a key would then frame with a ring.
      if (!byKeyboard && target instanceof HTMLElement && target.matches("main")) target.blur();
      // Leaving a field applies what was typed in it, and frees the other keys too.
      if (target instanceof HTMLElement && target.matches(`:is(${TEXT_FIELDS}):not([role=combobox])`)) target.blur();
      usedSpace = command === "toggle";
      const isByIteration = event.shiftKey && event.key.startsWith("Arrow");
      onCommand(isByIteration ? (command === "next" ? "nextIteration" : "previousIteration") : command, event.key);
    },
    options,
  );
  // Some browsers press the focused button when Space is let go, whatever became of its keydown.
  addEventListener(
    "keyup",
    (event) => {
      if (event.key === " " && usedSpace) event.preventDefault();
      usedSpace = false;
    },
    options,
  );
}
