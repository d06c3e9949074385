const STATE = "data-test-connection-state";

/** @type {(() => void) | undefined} */
let onReconnect;

/** Runs `action` whenever Streamlit has reconnected, in place of any action given before. @param {() => void} action */
export function whenReconnected(action) {
  const app = document.querySelector(`[${STATE}]`);
  if (app && !onReconnect) {
    const watcher = new MutationObserver(() => app.getAttribute(STATE) === "CONNECTED" && onReconnect?.());
    watcher.observe(app, { attributeFilter: [STATE] });
  }
  onReconnect = action;
}
