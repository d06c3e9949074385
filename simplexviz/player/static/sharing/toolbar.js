/** @import {Host} from "../types.js" */
/** @import {Exportable} from "./export-dialog.js" */
/** @import {Presenter} from "./presenter.js" */
import { dropdown } from "../drawing/dropdown.js";
import { exportButton } from "./export-dialog.js";
import { shareButtons } from "./link-dialog.js";

/**
 * The buttons above a player.
 * @param {HTMLElement} root @param {Host} host @param {Presenter} presenter @param {Exportable} exportable
 */
export function playerTools(root, host, presenter, exportable) {
  const ways = [...shareButtons(root, host, true), exportButton(root, host, exportable)];
  const share = ways.length > 1 ? dropdown("Share", ...ways) : ways[0];
  share.classList.add("sv-outside-show");
  return [presenter.enter, ...presenter.exits, share];
}
