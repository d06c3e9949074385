/** @import {Host} from "../types.js" */
import { explainError, reportUnexpected } from "../drawing/errors.js";
import { address } from "../host/address.js";
import { outsideFrame } from "../host/frame.js";
import { OPENING_COMMAND, isOnlyThisComputer } from "../host/reach.js";
import { box, button, el, openDialog } from "../drawing/dom.js";

/** @param {HTMLInputElement} field */
async function copy(field) {
  field.focus();
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch (error) {
    if (navigator.clipboard) reportUnexpected(error);
    // A classroom server speaks plain HTTP, where browsers offer only the older way.
    return document.execCommand("copy");
  }
}

/** @param {Host} host */
function whoCanOpen({ listensLocally }) {
  if (!isOnlyThisComputer()) return [];
  const advice = "open the app by this computer's name or address on the network";
  const text = listensLocally
    ? `Others cannot open this link: the app listens only on this computer. Start it with “${OPENING_COMMAND}”, and ${advice}.`
    : `Others cannot open this link: ${location.hostname} means their own computer. First ${advice}.`;
  return [el("p", { class: "sv-warning" }, text)];
}

/** Browsers block a frame from an http:// address inside an https:// page. */
function whereItEmbeds() {
  if (location.protocol === "https:") return [];
  const text =
    "This app's address begins with http://, so a course page that begins with https:// will show an empty frame. " +
    "There, use the link, or upload the file from Export, “Page for offline use”.";
  return [el("p", { class: "sv-warning" }, text)];
}

/** Copies the link, and shows it as a QR code. @param {HTMLElement} parent @param {Host} host @param {boolean} canPresent */
function share(parent, host, canPresent) {
  const link = el("input", { type: "text", readonly: "", "aria-label": "Link" });
  const frame = el("input", { type: "text", readonly: "", "aria-label": "HTML for a course page" });
  const asPresentation = el("input", { type: "checkbox" });
  const status = el("p", { role: "status" });
  const code = box("sv-qr");
  const embedding = el("div", { role: "status" });
  // It is said once the HTML is wanted, because most people come here for the link.
  frame.addEventListener("focus", () => embedding.replaceChildren(...whereItEmbeds()));
  const copyFrom = async (/** @type {HTMLInputElement} */ field) => {
    status.textContent = (await copy(field)) ? "Copied." : "Press Ctrl + C to copy.";
  };
  const refresh = async () => {
    link.value = outsideFrame(address.link({ present: asPresentation.checked ? "1" : "" }));
    const source = outsideFrame(address.link({ present: "1", embed: "true" })).replaceAll("&", "&amp;");
    frame.value = `<iframe src="${source}" title="Nelder–Mead" width="100%" height="600" allow="fullscreen"></iframe>`;
    copyFrom(link);
    try {
      const answer = await host.server?.request("qr", { link: link.value });
      code.replaceChildren(el("img", { src: (await answer?.text()) ?? "", alt: "QR code of the link" }));
    } catch (error) {
      code.replaceChildren(explainError(error));
    }
  };
  asPresentation.addEventListener("change", refresh);
  const presentationRows = [
    el("label", {}, asPresentation, " Open as a presentation"),
    box(
      "sv-row",
      frame,
      button("Copy for a course page", () => copyFrom(frame)),
    ),
    embedding,
  ];
  openDialog(
    "Link to this screen",
    parent,
    ...whoCanOpen(host),
    code,
    box(
      "sv-row",
      link,
      button("Copy", () => copyFrom(link)),
    ),
    ...(canPresent ? presentationRows : []),
    status,
  );
  refresh();
}

/** There are none in an exported page, which has no app to link to. @param {HTMLElement} parent @param {Host} host @param {boolean} canPresent */
export const shareButtons = (parent, host, canPresent) =>
  host.server
    ? [
        button("Copy link", () => share(parent, host, canPresent), {
          class: "sv-outside-show",
          title: "With a QR code",
        }),
      ]
    : [];
