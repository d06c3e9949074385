/** @import {Host, Server} from "../types.js" */
import { box, button, el } from "../drawing/dom.js";
import { ExpectedError, answerText, explainError } from "../drawing/errors.js";

/**
 * A button that posts a file to one of our routes, and hands on its answer or shows its refusal.
 * @param {string} label @param {Server} server @param {string} route @param {number} mostBytes
 * @param {(answer: any) => void} use
 */
export function fileOpener(label, server, route, mostBytes, use) {
  const input = el("input", { type: "file", hidden: "" });
  const refusal = el("p", { role: "alert", hidden: "" });
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (!file) return;
    refusal.hidden = true;
    try {
      if (file.size > mostBytes)
        throw new ExpectedError(`It has over ${mostBytes.toLocaleString("en")} bytes, the limit.`);
      use(JSON.parse(await answerText(server.request(route, {}, file))));
    } catch (error) {
      refusal.textContent = `“${file.name}” was not opened. ${explainError(error)}`;
      refusal.hidden = false;
    }
    input.value = "";
  });
  return box(
    "sv-opener",
    button(`${label}…`, () => input.click()),
    input,
    refusal,
  );
}

/** A component in the sidebar that opens a saved run. */
export class SavedRunOpener {
  /** @param {HTMLElement} root @param {Host} host @param {{mostBytes: number}} data */
  constructor(root, { server, send }, { mostBytes }) {
    if (server && send) root.append(fileOpener("Open a saved run (JSON)", server, "saved-run", mostBytes, send));
  }

  update() {}

  state() {
    return {};
  }

  dispose() {}
}
