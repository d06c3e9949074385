/** Streamlit Community Cloud shows the app in a frame, whose address is the visitor's with this before the path. */
const PREFIX = "/~/+/";

/** A link to the page around the frame, which can wake a sleeping app and ask for a log-in. @param {string} link */
export function outsideFrame(link) {
  const inside = location.origin + PREFIX;
  return link.startsWith(inside) ? `${location.origin}/${link.slice(inside.length)}` : link;
}

/** Asks a page of the same site around us to show these parameters, in the words that Streamlit uses. @param {string} search */
export function tellFrame(search) {
  if (parent !== window && location.pathname.startsWith(PREFIX))
    parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: search }, location.origin);
}
