import { reportUnexpected } from "../drawing/errors.js";

const CHANGED_OR_GONE = ["NotReadableError", "NotFoundError"];

/** A log on the student's disk, which their program may overwrite at any time. */
export class LogFile {
  #part;
  #whenChosen;

  /** @param {File} file @param {number} mostBytes */
  constructor(file, mostBytes) {
    this.name = file.name;
    // One byte over the limit is enough for the refusal.
    this.#part = file.slice(0, mostBytes + 1);
    this.#whenChosen = this.#bytes();
  }

  /**
   * Reads the disk anew, and gives null if the file has changed since it was chosen. A browser may refuse to read a
   * changed file, or cut it at its old size, so such a file has to be chosen again.
   */
  async read() {
    const [before, now] = await Promise.all([this.#whenChosen, this.#bytes()]);
    const isSame = before && now?.length === before.length && now.every((byte, index) => byte === before[index]);
    return isSame ? new Blob([now]) : null;
  }

  async #bytes() {
    try {
      return new Uint8Array(await this.#part.arrayBuffer());
    } catch (error) {
      if (!(error instanceof DOMException && CHANGED_OR_GONE.includes(error.name))) reportUnexpected(error);
      return null;
    }
  }
}
