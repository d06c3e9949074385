import { reportUnexpected } from "../drawing/errors.js";

/** @param {string} path */
const keyStart = (path) => `stActiveTheme-${path}-v`;

/** Streamlit stores the theme under the path that the tab was opened at, and after a reload looks under the new one. */
function copyThemeToThisPath() {
  const [opened] = performance.getEntriesByType("navigation");
  if (!opened) return;
  const from = keyStart(new URL(opened.name).pathname);
  try {
    for (const [key, theme] of Object.entries(localStorage))
      if (key.startsWith(from)) localStorage.setItem(keyStart(location.pathname) + key.slice(from.length), theme);
  } catch (error) {
    reportUnexpected(error);
  }
}

export const keepThemeOverReload = () => addEventListener("pagehide", copyThemeToThisPath);
