/** @import {Host, Page} from "./types.js" */
/** @import {AppData, CheckedData, CheckFormData, Course, Envelope, HomeworkFormData, MapsPageData, NoiseData, OpenerData, Practice, RaceData, RunData, Slowdown, TablePageData} from "./payloads.js" */
import { address, placeInAddress } from "./host/address.js";
import { adoptPalette, isDark } from "./drawing/colours.js";
import { whenReconnected } from "./host/connection.js";
import { Dock } from "./host/dock.js";
import { applyFormulaOnEnter } from "./host/formula-field.js";
import { tabMemory } from "./host/memory.js";
import { noteAnswer, watchEdits } from "./host/pending-edits.js";
import { keepThemeOverReload } from "./host/theme.js";
import { box } from "./drawing/dom.js";
import { purgeWithin, startPlotly } from "./drawing/plotly-loader.js";
import { serverAt } from "./host/server.js";
import { closeLeftoverSidebar } from "./host/sidebar.js";
import { NoiseControl } from "./live/noise-control.js";
import { CheckPage } from "./pages/check.js";
import { CheckReplay } from "./pages/check-replay.js";
import { CoursePage } from "./pages/course.js";
import { HomeworkPage } from "./pages/homework.js";
import { MapsPage } from "./pages/maps.js";
import { PracticePage } from "./pages/practice.js";
import { RacePage } from "./pages/race.js";
import { RunPage } from "./pages/run.js";
import { SlowdownPage } from "./pages/slowdown.js";
import { TablePage } from "./pages/table.js";
import { SavedRunOpener } from "./panels/file-opener.js";

/**
 * @typedef {Envelope["kind"]} PageKind
 * @typedef {{page: Page<any>, root: HTMLElement, dark: boolean, kind: PageKind, jumpId?: string}} Mounted
 * @typedef {{root: string, files: string, send: NonNullable<Host["send"]>}} App
 */
/**
 * @template Data
 * @typedef {new (root: HTMLElement, host: Host, data: Envelope & Data) => Page<Envelope & Data>} PageClass
 */
/**
 * What Python sends to each kind of page. `tsc` checks each class below against it.
 * @typedef {object} DataOf
 * @property {RunData} run
 * @property {RaceData} race
 * @property {MapsPageData} maps
 * @property {TablePageData} table
 * @property {Practice} practice
 * @property {Slowdown} slowdown
 * @property {Course} course
 * @property {CheckFormData} check
 * @property {CheckedData} checked
 * @property {HomeworkFormData} homework
 * @property {{}} dock
 * @property {OpenerData} opener
 * @property {NoiseData} noise
 */

/** @type {{[Kind in PageKind]: PageClass<DataOf[Kind]>}} */
const PAGES = {
  run: RunPage,
  race: RacePage,
  maps: MapsPage,
  table: TablePage,
  practice: PracticePage,
  slowdown: SlowdownPage,
  course: CoursePage,
  check: CheckPage,
  checked: CheckReplay,
  homework: HomeworkPage,
  dock: Dock,
  opener: SavedRunOpener,
  noise: NoiseControl,
};
const WITHOUT_SIDEBAR = ["course", "check", "homework"];

/** @type {string | undefined} */
let visitor;
/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();

/**
 * Shows a page in a container, or updates the one that is there.
 * @param {HTMLElement} container @param {Envelope} data
 * @param {App | null} app Null in an exported page
 */
export function mount(container, data, app) {
  // Streamlit reconnects in silence, so a server that has forgotten us would drop the user's next change.
  if (app && data.link) whenReconnected(() => app.send({ reconnected: true }));
  if (app) {
    applyFormulaOnEnter();
    watchEdits();
    keepThemeOverReload();
  }
  const isForgotten = data.link && visitor !== undefined && visitor !== data.app?.visitor;
  if (data.link) visitor = data.app?.visitor;
  // After a restart or a long sleep, Streamlit reconnects with the address that the tab was opened at.
  if (isForgotten && address.isCurrent) {
    app?.send({ resume: new URL(address.link()).search.slice(1) });
    return;
  }
  const dark = isDark(container);
  let current = mounted.get(container);
  let state = current && current.jumpId === data.jumpId ? null : (data.state ?? {});
  if (data.link && state && !address.isCurrent && !Object.keys(state).length) state = address.placeLeft(data.link);
  if (data.link) address.setSettings(data.link, state);
  if (app && data.app?.forms) keepOrRecallForms(data.app, app.send);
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
      listensLocally: data.app?.listensLocally ?? false,
      mostFrames: data.app?.mostFrames ?? 0,
      remember: (fields) => data.link && address.setState(fields),
    };
    /** @type {PageClass<any>} */
    const OfKind = PAGES[data.kind];
    current = { page: new OfKind(root, host, data), root, dark, kind: data.kind };
    mounted.set(container, current);
    if (app && WITHOUT_SIDEBAR.includes(data.kind)) closeLeftoverSidebar(root, () => app.send({ rerun: true }));
  }
  current.jumpId = data.jumpId;
  current.page.update(data, state);
  if (app && data.link) noteAnswer(data.heard);
  if (app) startPlotly(`${app.files}plotly.min.js`);
}

/**
 * After a reload the server sees a new visitor, so the tab sends back what was typed on the other pages.
 * @param {AppData} data @param {App["send"]} send
 */
function keepOrRecallForms({ visitor: owner, forms, hasRecalledForms }, send) {
  const kept = tabMemory.get("forms");
  if (kept && kept.owner !== owner && !hasRecalledForms && JSON.stringify(kept.forms) !== JSON.stringify(forms))
    send({ recallForms: kept.forms });
  else tabMemory.set("forms", { owner, forms });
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
