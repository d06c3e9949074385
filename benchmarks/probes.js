/** Stopwatches that run inside the page, the same for the app and for the baseline. */

/** A task posted from within a frame runs as soon as that frame has been painted. */
const painted = () =>
  new Promise((resolve) => {
    requestAnimationFrame(() =>
      /** @type {any} */ (globalThis).scheduler.postTask(resolve, { priority: "user-blocking" }),
    );
  });

/** @param {() => unknown} holds Checked whenever the document changes */
function until(holds) {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("The picture never changed.")), 30_000);
    const observer = new MutationObserver(() => holds() && resolve(observer.disconnect()));
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  });
}

/** @param {string} selector */
const drawing = (selector) =>
  [...document.querySelectorAll(selector)]
    .map((mark) => `${mark.getAttribute("d")} ${mark.getAttribute("transform")} ${mark.textContent}`)
    .join();

const probes = {
  /** Milliseconds from the start of navigation until all these are on screen. @param {string[]} selectors */
  async firstPicture(selectors) {
    await until(() => selectors.every((selector) => document.querySelector(selector)));
    await painted();
    return performance.now();
  },

  /** Milliseconds from the next such event until these marks have been painted differently. @param {string} type @param {string} selector */
  async change(type, selector) {
    const before = drawing(selector);
    let began = NaN;
    addEventListener(type, (event) => (began = event.timeStamp), { capture: true, once: true });
    await until(() => ![before, ""].includes(drawing(selector)));
    await painted();
    return performance.now() - began;
  },

  /** Frames a second, and how many of them changed these marks. @param {number} seconds @param {string} selector */
  async frameRate(seconds, selector) {
    const began = performance.now();
    let [frames, changed, last] = [0, 0, ""];
    while (performance.now() - began < 1000 * seconds) {
      await new Promise(requestAnimationFrame);
      const now = drawing(selector);
      frames++;
      changed += Number(now !== last);
      last = now;
    }
    return [frames / seconds, changed / seconds];
  },

  /**
   * Moves a pointer that is already down, once in every frame, and counts how often these marks change in a second.
   * @param {number} seconds @param {string} stage @param {string} selector @param {number} x @param {number} y
   */
  async dragRate(seconds, stage, selector, x, y) {
    let [isOver, turn] = [false, 0];
    const move = () => {
      const [angle, reach] = [++turn / 9, 20 + turn / 6];
      const at = { clientX: x + reach * Math.cos(angle), clientY: y + reach * Math.sin(angle) };
      document.querySelector(stage)?.dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1 }));
      if (!isOver) requestAnimationFrame(move);
    };
    move();
    const [, changed] = await probes.frameRate(seconds, selector);
    isOver = true;
    return changed;
  },
};
Object.assign(globalThis, { probes });
