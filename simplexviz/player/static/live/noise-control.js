/** @import {Host} from "../types.js" */
/** @import {NoiseData} from "../payloads.js" */
import { box } from "../drawing/dom.js";
import { Slider } from "./slider.js";

/** @typedef {{move: (text: string) => void, settle: (text: string) => void}} NoiseFollower */

const REST_MILLISECONDS = 200;
/** @type {NoiseFollower | null} */
let follower = null;

/** Lets a page preview the noise during a drag, and send it on release. @param {NoiseFollower} own @returns {() => void} Ends that */
export function followNoise(own) {
  follower = own;
  return () => {
    if (follower === own) follower = null;
  };
}

/** The noise's slider, under the further settings. A page that cannot preview is redrawn whenever the hand rests. */
export class NoiseControl {
  #timer = 0;

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    const send = (/** @type {string} */ noise) => host.send?.({ noise });
    this.slider = new Slider({
      approach: () => {},
      move: (text) => {
        clearTimeout(this.#timer);
        if (follower) follower.move(text);
        else this.#timer = setTimeout(() => send(text), REST_MILLISECONDS);
      },
      settle: (text) => {
        clearTimeout(this.#timer);
        if (follower) follower.settle(text);
        else send(text);
      },
    });
    this.slider.element.title = "The standard deviation of a random error that is added to each value of f.";
    root.append(box("sv-live", this.slider.element));
  }

  /** @param {NoiseData} data */
  update({ slider }) {
    this.slider.show(slider);
  }

  state() {
    return {};
  }

  dispose() {
    clearTimeout(this.#timer);
  }
}
