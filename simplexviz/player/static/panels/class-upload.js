/** @import {Fields, Server} from "../types.js" */
import { el, pause } from "../drawing/dom.js";
import { answerText, ExpectedError, reportUnexpected } from "../drawing/errors.js";

const POLL_MILLISECONDS = 500;
const NEWLINE = 10;

/** A file that has changed since it was chosen would otherwise look like a lost connection. @param {File} file */
async function contentOf(file) {
  try {
    return await file.arrayBuffer();
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    throw new ExpectedError(`${file.name} has changed or cannot be read. Choose it again.`);
  }
}

/** Posts a class's files in the form that computing/parcels.py reads, and shows how far the work has come. */
export class ClassUpload {
  bar = el("progress", { "aria-label": "Progress", hidden: "" });

  /** @param {Server} server @param {number} mostBytes */
  constructor(server, mostBytes) {
    this.server = server;
    this.mostBytes = mostBytes;
  }

  /** @param {string} route @param {Fields} fields @param {Record<string, File[]>} inputs The files of each input */
  async send(route, fields, inputs) {
    const files = Object.entries(inputs).flatMap(([role, chosen]) => chosen.map((file) => ({ role, file })));
    if (files.reduce((sum, { file }) => sum + file.size, 0) > this.mostBytes)
      throw new ExpectedError(`The files have over ${this.mostBytes.toLocaleString("en")} bytes, which is the limit.`);
    const ticket = crypto.getRandomValues(new Uint32Array(4)).join("-");
    const ended = new AbortController();
    this.#watch(ticket, ended.signal).catch(reportUnexpected);
    try {
      const contents = await Promise.all(files.map(({ file }) => contentOf(file)));
      const header = { fields, files: files.map(({ role, file }, at) => [role, file.name, contents[at].byteLength]) };
      const body = new Blob([JSON.stringify(header), "\n", ...contents]);
      const response = await this.server.request(route, { ticket }, body);
      const bytes = new Uint8Array(await response.arrayBuffer());
      const end = bytes.indexOf(NEWLINE);
      const answer = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
      return { answer, attached: new Blob([bytes.subarray(end + 1)]) };
    } finally {
      ended.abort();
      this.bar.hidden = true;
    }
  }

  /** @param {string} ticket @param {AbortSignal} ended */
  async #watch(ticket, ended) {
    this.bar.removeAttribute("value");
    this.bar.hidden = false;
    await pause(POLL_MILLISECONDS);
    while (!ended.aborted) {
      const fraction = await answerText(this.server.request("progress", { ticket }));
      if (fraction && !ended.aborted) this.bar.value = Number(fraction);
      await pause(POLL_MILLISECONDS);
    }
  }
}
