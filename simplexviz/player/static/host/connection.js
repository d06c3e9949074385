const STATE = "data-test-connection-state";

/** @type {(() => void) | undefined} */
let greet;

/** Replaces the action given before. @param {() => void} action Run whenever Streamlit has found its server again */
export function whenReconnected(action) {
  const app = document.querySelector(`[${STATE}]`);
  if (app && !greet) {
    const watcher = new MutationObserver(() => app.getAttribute(STATE) === "CONNECTED" && greet?.());
    watcher.observe(app, { attributeFilter: [STATE] });
  }
  greet = action;
}
