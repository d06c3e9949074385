/**
 * The Streamlit component. Streamlit runs this text from a blob, where relative imports do not work,
 * so it only fetches the player from our own routes, and hands over to mount.js.
 */

/** @type {Promise<typeof import("./mount.js")> | undefined} */
let player;

/** @param {string} tag @param {Record<string, string>} properties */
function fetchInto(tag, properties) {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement(tag), properties, { onload, onerror }));
  });
}

/**
 * @param {{parentElement: HTMLElement, data: any, setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default function ({ parentElement, data, setTriggerValue }) {
  // The app may sit under any path behind a proxy; its root is what precedes the page's name.
  const home = location.pathname.replace(new RegExp(`/?(${data.pages.join("|")})?/?$`), "/");
  const root = `${location.origin}${home}${data.routes}/`;
  const files = `${root}${data.files}/`;
  player ??= Promise.all([
    fetchInto("script", { src: `${files}player.js` }),
    fetchInto("link", { rel: "stylesheet", href: `${files}player.css` }),
  ]).then(() => /** @type {any} */ (globalThis).simplexviz);
  const send = (/** @type {unknown} */ event) => setTriggerValue("event", event);
  player.then(({ mount }) => parentElement.isConnected && mount(parentElement, data, { root, files, send }));
  return () => player?.then(({ unmount }) => unmount(parentElement));
}
