import { box, button, icon } from "./dom.js";

const ARROW = "M3 6l5 5 5-5-1.2-1.2L8 8.6 4.2 4.8z";

/**
 * One button that opens a list of further controls. The list closes when one of them is used.
 * @param {string} label @param {HTMLElement[]} controls
 */
export function dropdown(label, ...controls) {
  const list = box("sv-dropdown-list", ...controls);
  const opener = button(label, () => setOpen(Boolean(list.hidden)));
  const element = box("sv-dropdown", opener, list);
  let whileOpen = new AbortController();

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    whileOpen.abort();
    list.hidden = !isOpen;
    opener.setAttribute("aria-expanded", String(isOpen));
    if (!isOpen) return;
    whileOpen = new AbortController();
    const options = { capture: true, signal: whileOpen.signal };
    for (const type of ["pointerdown", "focusin"])
      addEventListener(type, (event) => isElsewhere(event) && setOpen(false), options);
    addEventListener("keydown", closeOnEscape, options);
  }

  /** A click on a label inside the list first moves the focus to an element around the list. @param {Event} event */
  function isElsewhere({ type, target }) {
    return target instanceof Node && !element.contains(target) && !(type === "focusin" && target.contains(element));
  }

  /** @param {KeyboardEvent} event */
  function closeOnEscape(event) {
    if (event.key !== "Escape") return;
    // Otherwise the same key would end a presentation.
    event.preventDefault();
    close();
  }

  function close() {
    setOpen(false);
    opener.focus();
  }

  // This comes before the control's own action, so that a dialog gives the focus back to a button that is in view.
  list.addEventListener(
    "click",
    ({ target }) => target instanceof Element && target.closest("button, input") && close(),
    {
      capture: true,
    },
  );
  opener.append(icon(ARROW));
  setOpen(false);
  return element;
}
