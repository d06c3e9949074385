/**
 * The Streamlit component. Streamlit runs this text from a blob, where relative imports do not work,
 * so it only fetches the library, the styles and the page's module from our own routes.
 */

/** @type {Promise<unknown> | undefined} */
let library;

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
  library ??= Promise.all([
    "Plotly" in globalThis || fetchInto("script", { src: `${files}plotly.min.js` }),
    fetchInto("link", { rel: "stylesheet", href: `${files}player.css` }),
  ]);
  const ready = Promise.all([import(`${files}mount.js`), import(`${files}pages/${data.kind}.js`), library]);
  const send = (/** @type {unknown} */ event) => setTriggerValue("event", event);
  ready.then(([{ mount }, page]) => parentElement.isConnected && mount(parentElement, page.default, data, { root, send }));
  return () => ready.then(([{ unmount }]) => unmount(parentElement));
}
