const SIDEBAR = '[data-testid="stSidebar"]';
const POLL_MILLISECONDS = 100;

/**
 * Streamlit may keep the last page's sidebar open and empty until the next rerun, so this asks for a rerun.
 * @param {HTMLElement} page One that has no sidebar @param {() => void} rerun
 */
export function closeLeftoverSidebar(page, rerun) {
  setTimeout(() => {
    if (!page.isConnected || !document.querySelector(SIDEBAR)) return;
    if (document.querySelector('[data-test-script-state="running"]')) closeLeftoverSidebar(page, rerun);
    else rerun();
  }, POLL_MILLISECONDS);
}
