/** @import {Host} from "../types.js" */
/** @import {Exportable} from "./export-dialog.js" */
/** @import {Presenter} from "./presenter.js" */
import { exportButton } from "./export-dialog.js";
import { shareButtons } from "./link-dialog.js";

/**
 * The buttons above a player.
 * @param {HTMLElement} root @param {Host} host @param {Presenter} presenter @param {Exportable} exportable
 */
export const playerTools = (root, host, presenter, exportable) => [
  presenter.enter,
  ...presenter.exits,
  ...shareButtons(root, host, true),
  exportButton(root, host, exportable),
];
