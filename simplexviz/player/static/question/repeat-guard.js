const DOUBLE_CLICK = { milliseconds: 500, pixels: 16 };

/** Notices a double click or a held Enter, whose second press would answer a question that nobody has read. */
export class RepeatGuard {
  #press = { time: -Infinity, x: 0, y: 0, isSecond: false };

  /** @param {HTMLElement} element */
  constructor(element) {
    const onPress = (/** @type {PointerEvent} */ { timeStamp: time, clientX: x, clientY: y }) => {
      const last = this.#press;
      const isNear = Math.hypot(x - last.x, y - last.y) < DOUBLE_CLICK.pixels;
      this.#press = { time, x, y, isSecond: isNear && time - last.time < DOUBLE_CLICK.milliseconds };
    };
    const onKey = (/** @type {KeyboardEvent} */ event) => {
      this.#press.isSecond = false;
      if (event.repeat && event.key === "Enter") event.preventDefault();
    };
    element.addEventListener("pointerdown", onPress, true);
    element.addEventListener("keydown", onKey, true);
  }

  /** Whether the click under way is the second of a pair. */
  get isRepeat() {
    return this.#press.isSecond;
  }
}
