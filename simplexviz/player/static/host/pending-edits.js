/**
 * Makes every button act on what the fields show. Clicking a button also leaves the field that was being typed in,
 * and the server has not yet answered that change. So the click is held back, and repeated after the answer.
 */

const POLL_MILLISECONDS = 500;
/** If Streamlit runs nothing for this many polls in a row, no answer is coming. */
const MOST_QUIET_POLLS = 6;

/** @type {{field: HTMLInputElement | HTMLTextAreaElement, applied: string} | null} */
let typing = null;
let awaitsField = false;
let awaitedSerial = "";
let poll = 0;
let isWatching = false;
/** @type {HTMLButtonElement[]} */
const held = [];

/** @param {EventTarget | null} target @returns {target is HTMLInputElement | HTMLTextAreaElement} */
const isTextField = (target) =>
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLInputElement && ["text", "number"].includes(target.type) && target.role !== "combobox");

/** Applies what is being typed, by leaving its field. @returns {boolean} Whether there was anything to apply */
export function finishTyping() {
  if (!typing || typing.field !== document.activeElement || typing.field.value === typing.applied) return false;
  typing.field.blur();
  return true;
}

/** The page has sent an edit of its own. @param {string} serial */
export function awaitAnswer(serial) {
  awaitedSerial = serial;
  giveUpWhenQuiet();
}

/** The page now shows new data. @param {string} [heard] The last serial number that the server has acted on */
export function noteAnswer(heard) {
  awaitsField = false;
  if (!awaitedSerial || heard === awaitedSerial) release();
}

function release() {
  clearInterval(poll);
  [awaitsField, awaitedSerial] = [false, ""];
  for (const button of held.splice(0)) (button.isConnected ? button : redrawn(button))?.click();
}

/** The button that has taken this one's place, if there is no doubt about it. @param {HTMLButtonElement} old */
function redrawn(old) {
  const alike = [...document.querySelectorAll("button")].filter((button) => button.isEqualNode(old));
  return alike.length === 1 ? alike[0] : null;
}

function giveUpWhenQuiet() {
  if (!isWatching) return;
  let quiet = 0;
  clearInterval(poll);
  poll = setInterval(() => {
    quiet = document.querySelector('[data-test-script-state="running"]') ? 0 : quiet + 1;
    if (quiet >= MOST_QUIET_POLLS) release();
  }, POLL_MILLISECONDS);
}

/** @param {Event} event */
function noteApplied({ target }) {
  if (typing?.field !== target) return;
  const { field, applied } = typing;
  typing = null;
  // The player's own fields report through `awaitAnswer`.
  if (field.value === applied || field.closest(".sv")) return;
  awaitsField = true;
  giveUpWhenQuiet();
}

/** @param {MouseEvent} event */
function holdClick(event) {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  // The buttons of a race's table are edits themselves, which its outbox keeps in order.
  if (!button?.closest(".sv") || button.closest(".sv-lineup") || !(awaitsField || awaitedSerial)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (!held.includes(button)) held.push(button);
}

export function watchEdits() {
  if (isWatching) return;
  isWatching = true;
  const early = { capture: true };
  addEventListener(
    "beforeinput",
    ({ target }) => {
      if (isTextField(target) && typing?.field !== target) typing = { field: target, applied: target.value };
    },
    early,
  );
  addEventListener("focusout", noteApplied, early);
  addEventListener("keydown", (event) => event.key === "Enter" && !event.shiftKey && noteApplied(event), early);
  addEventListener("click", holdClick, early);
}
