/** @import {Fields} from "../types.js" */

/** The seed that the sidebar shows. Streamlit hears of it only after the click that leaves the field. @returns {Fields} */
export function typedSeed() {
  const field = document.querySelector(".st-key-seed input");
  return field instanceof HTMLInputElement && field.value ? { seed: field.value } : {};
}

/** Makes the sidebar's link to the answer key follow that seed too. @param {AbortSignal} signal */
export function keepKeyLinkCurrent(signal) {
  const update = (/** @type {Event} */ { target }) => {
    const link = target instanceof Element && target.closest('a[href*="/worksheet?"]');
    const { seed } = typedSeed();
    if (!(link instanceof HTMLAnchorElement) || !seed) return;
    const url = new URL(link.href);
    url.searchParams.set("seed", seed);
    link.href = url.href;
  };
  for (const type of ["click", "auxclick", "contextmenu"]) addEventListener(type, update, { capture: true, signal });
}
