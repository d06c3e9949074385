/**
 * As much of a page as the player's logic touches, for Node.js. Import this before any module of the player.
 * It has no layout, so whatever depends on layout belongs in tests/browser.
 */

class Element extends EventTarget {
  attributes = {};
  children = [];
  style = {};
  classList = { contains: (name) => Boolean(this.attributes.class?.split(" ").includes(name)) };
  clientWidth = 0;
  clientHeight = 0;
  /** What was painted on a canvas since it was last sized */
  painted = [];

  constructor(tag) {
    super();
    this.tag = tag;
  }

  setAttribute(name, value) {
    this.attributes[name] = value;
  }

  append(...children) {
    this.children.push(...children);
  }

  replaceChildren(...children) {
    this.children = children;
  }

  get textContent() {
    return this.children.map((child) => child.textContent ?? child).join("");
  }

  set textContent(text) {
    this.children = [text];
  }

  click() {
    this.dispatchEvent(new Event("click"));
  }

  getContext() {
    this.painted = [];
    const pen = {
      scale() {},
      fillRect: (left, top, width, height) => this.painted.push({ colour: pen.fillStyle, left, top, width, height }),
      fillText: (text) => this.painted.push({ text }),
    };
    return pen;
  }
}

/** The first element at or below `root` whose tag or class is `name`. */
export function find(root, name) {
  if (root.tag === name || root.attributes?.class?.split(" ").includes(name)) return root;
  return root.children?.map((child) => find(child, name)).find(Boolean);
}

Object.assign(globalThis, {
  document: {
    getElementsByClassName: () => [],
    createElement: (tag) => new Element(tag),
    createElementNS: (_, tag) => new Element(tag),
  },
  devicePixelRatio: 1,
  matchMedia: () => ({ matches: false }),
  ResizeObserver: class {
    observe() {}
  },
});
