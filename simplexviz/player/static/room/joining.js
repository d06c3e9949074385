/** @import {RoomAddress} from "../payloads.js" */
/** @import {Host, Server} from "../types.js" */
import { box, button, el, openDialog } from "../drawing/dom.js";
import { address } from "../host/address.js";
import { outsideFrame } from "../host/frame.js";
import { OPENING_COMMAND, isOnlyThisComputer } from "../host/reach.js";
import { spacedCode } from "../host/room-code.js";

/** Why no phone can join, and what to do about it. @param {Host} host @param {string[]} hosts */
function howToOpen({ listensLocally }, hosts) {
  const links = (listensLocally ? [] : hosts).map((name) => {
    const url = Object.assign(new URL(address.link()), { hostname: name });
    return el("p", {}, el("a", { href: url.href }, url.host));
  });
  const steps = listensLocally
    ? [el("p", {}, "Stop the app, and start it with"), el("code", {}, OPENING_COMMAND)]
    : [el("p", {}, `Open the app by this computer's name or address on the network${links.length ? ":" : "."}`)];
  return box(
    "sv-warning",
    el("p", {}, el("b", {}, "Phones cannot reach this address.")),
    ...steps,
    ...links,
    el("p", {}, "Until then, ask for a show of hands."),
  );
}

/** The QR code, the address and the code by which a student joins. @param {Host} host @param {Server} server @param {RoomAddress} room */
export async function waysToJoin(host, server, { code, hosts }) {
  const page = outsideFrame(new URL("../join", server.url("", {})).href);
  const typed = () => [
    el("p", { class: "sv-join-address" }, page.replace(/^https:\/\//, "")),
    el("p", {}, "Code ", el("b", { class: "sv-join-code", "data-testid": "room-code" }, spacedCode(code))),
  ];
  if (isOnlyThisComputer()) return [howToOpen(host, hosts), ...typed()];
  const src = await (await server.request("qr", { link: `${page}?room=${code}` })).text();
  const image = () => el("img", { src, alt: "QR code to join the room" });
  const enlarge = () =>
    openDialog("Join with your phone", small.parentElement ?? small, box("sv-qr", image()), ...typed());
  const small = button(image(), enlarge, { class: "sv-join-qr", title: "Make it larger" });
  return [small, ...typed()];
}
