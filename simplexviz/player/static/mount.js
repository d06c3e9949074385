/** @import {Fields, Host, Page} from "./types.js" */
/** @import {Palette} from "./drawing/colours.js" */
import { address, placeInAddress } from "./host/address.js";
import { adoptPalette, isDark } from "./drawing/colours.js";
import { whenReconnected } from "./host/connection.js";
import { Dock } from "./host/dock.js";
import { applyFormulaOnEnter } from "./host/formula-field.js";
import { tabMemory } from "./host/memory.js";
import { box } from "./drawing/dom.js";
import { purgeWithin, startPlotly } from "./drawing/plotly-loader.js";
import { serverAt } from "./host/server.js";
import { closeLeftoverSidebar } from "./host/sidebar.js";
import { CheckPage } from "./pages/check.js";
import { CheckReplay } from "./pages/check-replay.js";
import { CoursePage } from "./pages/course.js";
import { MapsPage } from "./pages/maps.js";
import { PracticePage } from "./pages/practice.js";
import { RacePage } from "./pages/race.js";
import { RunPage } from "./pages/run.js";
import { SlowdownPage } from "./pages/slowdown.js";
import { SavedRunOpener } from "./panels/file-opener.js";

/**
 * @typedef {object} Envelope What every page is sent, besides its own data.
 * @property {string} kind Which of the pages
 * @property {Palette} palette
 * @property {Fields} [link] The settings, for the address. Only one component on a page carries them.
 * @property {Fields} [state] Where to go, when `cue` changes
 * @property {string} [cue]
 * @property {string} [visitor] Changes if the server has forgotten this visitor
 * @property {object} [keepsake] What the server will need back if it forgets this visitor
 * @property {boolean} [hasRecalled]
 * @property {boolean} [listensLocally]
 * @property {number} [mostFrames]
 * @property {string} [plotly] Where the library is, for a page of a static site
 *
 * @typedef {new (root: HTMLElement, host: Host, data: any) => Page} PageClass
 * @typedef {{page: Page, root: HTMLElement, dark: boolean, kind: string, cue?: string}} Mounted
 */

/** @type {Record<string, PageClass>} */
const PAGES = {
  run: RunPage,
  race: RacePage,
  maps: MapsPage,
  practice: PracticePage,
  slowdown: SlowdownPage,
  course: CoursePage,
  check: CheckPage,
  checked: CheckReplay,
  dock: Dock,
  opener: SavedRunOpener,
};
const WITHOUT_SIDEBAR = ["course", "check"];

/** @type {string | undefined} */
let visitor;
/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();

/**
 * Shows a page in a container, or updates the one that is there.
 * @param {HTMLElement} container @param {Envelope} data
 * @param {{root: string, files: string, send: Host["send"]} | null} app Null in an exported page
 */
export function mount(container, data, app) {
  // Streamlit reconnects in silence, so a server that has forgotten us would drop the user's next change.
  if (app && data.link) whenReconnected(() => app.send?.({ reconnected: true }));
  if (app) applyFormulaOnEnter();
  const isForgotten = data.link && visitor !== undefined && visitor !== data.visitor;
  if (data.link) visitor = data.visitor;
  // After a restart or a long sleep, Streamlit reconnects with the address that the tab was opened at.
  if (isForgotten && address.isCurrent) {
    app?.send?.({ resume: new URL(address.link()).search.slice(1) });
    return;
  }
  const dark = isDark(container);
  let current = mounted.get(container);
  let state = current && current.cue === data.cue ? null : (data.state ?? {});
  if (data.link && state && !address.isCurrent && !Object.keys(state).length) state = address.placeLeft(data.link);
  if (data.link) address.setSettings(data.link, state);
  if (app && data.keepsake) exchangeKeepsake(data, app.send);
  if (current && (current.dark !== dark || current.kind !== data.kind)) {
    const old = current.page.state();
    state = { present: old.present ?? "", ...(state ?? old) };
    unmount(container);
    current = undefined;
  }
  if (!current) {
    const root = box("sv");
    container.append(root);
    adoptPalette(data.palette, dark, root);
    /** @type {Host} */
    const host = {
      server: app && serverAt(app.root),
      send: app?.send ?? null,
      listensLocally: data.listensLocally ?? false,
      mostFrames: data.mostFrames ?? 0,
      remember: (fields) => data.link && address.setState(fields),
    };
    current = { page: new PAGES[data.kind](root, host, data), root, dark, kind: data.kind };
    mounted.set(container, current);
    if (app && WITHOUT_SIDEBAR.includes(data.kind)) closeLeftoverSidebar(root, () => app.send?.({ rerun: true }));
  }
  current.cue = data.cue;
  current.page.update(data, state);
  if (app) startPlotly(`${app.files}plotly.min.js`);
}

/** A reload makes a new visitor of us, so what was typed on other pages is handed back. @param {Envelope} data @param {Host["send"]} send */
function exchangeKeepsake({ visitor: owner, keepsake, hasRecalled }, send) {
  const kept = tabMemory.get("keepsake");
  if (kept && kept.owner !== owner && !hasRecalled && JSON.stringify(kept.keepsake) !== JSON.stringify(keepsake))
    send?.({ recall: kept.keepsake });
  else tabMemory.set("keepsake", { owner, keepsake });
}

/** The player of an exported page, which follows the system's theme. @param {HTMLElement} container @param {string} json */
export function mountExported(container, json) {
  const show = () => {
    /** @type {Envelope} */
    const data = JSON.parse(json);
    mount(container, data.link ? { ...data, state: { ...data.state, ...placeInAddress() } } : data, null);
    if (data.plotly) startPlotly(data.plotly);
  };
  container.replaceChildren();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
  show();
}

/** @param {HTMLElement} container */
export function unmount(container) {
  const current = mounted.get(container);
  if (!current) return;
  current.page.dispose();
  purgeWithin(current.root);
  current.root.remove();
  mounted.delete(container);
}
