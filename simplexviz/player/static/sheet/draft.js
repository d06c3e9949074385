/** @import {Typed} from "./answers.js" */
import { reportUnexpected } from "../drawing/errors.js";

/** What was typed in one sheet, in the browser's storage. Unlike host/memory.js, it tells when it cannot keep it. */
export class Draft {
  /** @param {DOMStringMap} sheet */
  constructor(sheet) {
    this.key = `simplexviz homework ${sheet.set} ${sheet.student}`;
  }

  /** @returns {Typed} */
  read() {
    try {
      return JSON.parse(localStorage.getItem(this.key) ?? "null") ?? {};
    } catch (error) {
      if (!(error instanceof SyntaxError)) reportUnexpected(error);
      return {};
    }
  }

  /** Returns whether the browser kept it. An empty sheet leaves nothing behind. @param {Typed} typed */
  keep(typed) {
    try {
      localStorage.setItem(this.key, JSON.stringify(typed));
      if (!Object.values(typed).some(Boolean)) localStorage.removeItem(this.key);
      return true;
    } catch (error) {
      reportUnexpected(error);
      return false;
    }
  }
}
