/** @import {Host} from "../types.js" */
/** @import {Envelope, TablePageData} from "../payloads.js" */
import { Notes } from "../panels/notes.js";

/** A table of runs. */
export class TablePage {
  #notes = new Notes();

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.host = host;
    root.append(this.#notes.element);
  }

  /** @param {TablePageData & Envelope} data */
  update(data) {
    this.#notes.show(data);
  }

  state() {
    return {};
  }

  dispose() {}
}
