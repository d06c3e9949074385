/**
 * The Streamlit component. Streamlit runs this text from a blob, where relative imports do not work,
 * so it only fetches the player from our own routes, and hands over to mount.js.
 */
/** @import {AppData, Envelope, PageEvent} from "./payloads.js" */

const LONGEST_PAUSE_SECONDS = 10;
const SLOW_MILLISECONDS = 5000;

/** @type {Promise<{root: string, files: string} & typeof import("./mount.js")> | undefined} */
let player;
let hasLoaded = false;
/** It is shown in the player's place until the player has loaded. */
const notice = Object.assign(document.createElement("p"), { className: "sv-note", role: "status", hidden: true });

/** @param {string} text */
const say = (text) => Object.assign(notice, { textContent: text, hidden: false });

/**
 * Tries until the file has arrived and taken effect: a network's log-in page also "loads".
 * @param {string} url @param {(url: string) => HTMLElement} elementFor @param {(element: any) => unknown} hasWorked
 */
async function fetchInto(url, elementFor, hasWorked) {
  for (let failures = 0; ; failures++) {
    // A new address, or the browser may answer with the failure that it remembers.
    const element = elementFor(failures ? `${url}?retry=${failures}` : url);
    const { type } = await new Promise((done) =>
      document.head.append(Object.assign(element, { onload: done, onerror: done })),
    );
    if (type === "load" && hasWorked(element)) return;
    element.remove();
    say("The player did not load. Trying again…");
    await new Promise((resume) => setTimeout(resume, 1000 * Math.min(failures + 1, LONGEST_PAUSE_SECONDS)));
  }
}

/** The app may sit under any path, even one that ends in a page's name, so only the page in view is taken off. @param {string} page */
function home(page) {
  const path = location.pathname.replace(/\/*$/, "/");
  return location.origin + (page && path.endsWith(`/${page}/`) ? path.slice(0, -page.length - 1) : path);
}

/** @param {AppData} data */
async function fetchPlayer(data) {
  const root = `${home(data.page)}${data.routes}/`;
  const files = `${root}${data.files}/`;
  const started = () => /** @type {any} */ (globalThis).simplexviz;
  const slow = setTimeout(() => notice.hidden && say("The player is still loading…"), SLOW_MILLISECONDS);
  await Promise.all([
    fetchInto(`${files}player.js`, (src) => Object.assign(document.createElement("script"), { src }), started),
    fetchInto(
      `${files}player.css`,
      (href) => Object.assign(document.createElement("link"), { rel: "stylesheet", href }),
      ({ sheet }) => sheet?.cssRules.length,
    ),
  ]);
  clearTimeout(slow);
  notice.remove();
  hasLoaded = true;
  return { ...started(), root, files };
}

/**
 * @param {{parentElement: HTMLElement, data: Uint8Array, setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default function ({ parentElement, data: packed, setTriggerValue }) {
  const [rest, story] = new TextDecoder().decode(packed).split("\n");
  /** @type {Envelope & {app: AppData}} */
  const data = { ...JSON.parse(rest), story };
  if (data.link && !hasLoaded) parentElement.append(notice);
  player ??= fetchPlayer(data.app);
  const send = (/** @type {PageEvent} */ event) => setTriggerValue("event", event);
  player.then(
    ({ mount, root, files }) => parentElement.isConnected && mount(parentElement, data, { root, files, send }),
  );
  return () => player?.then(({ unmount }) => unmount(parentElement));
}
