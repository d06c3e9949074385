import { find } from "./page.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { colours } from "../../simplexviz/player/static/drawing/colours.js";
import { Animator } from "../../simplexviz/player/static/playback/animation.js";
import { FlatRenderer, wholePanel } from "../../simplexviz/player/static/stage/flat-renderer.js";

colours.role = { muted: "#808080" };

const shotAt = (x, radius = 1) => ({ scenes: [], views: [[[x, 0], radius]] });

/** Replaces the clock, and gives a function that lets a time pass in screen frames of 20 ms. */
function fakeScreen({ mock }) {
  let now = 0;
  mock.timers.enable({ apis: ["setTimeout"] });
  mock.method(performance, "now", () => now);
  const requests = new Set();
  globalThis.requestAnimationFrame = (action) => {
    const request = { action };
    requests.add(request);
    return request;
  };
  globalThis.cancelAnimationFrame = (request) => requests.delete(request);
  return (milliseconds) => {
    for (const end = now + milliseconds; now < end; ) {
      now += 20;
      mock.timers.tick(20);
      for (const request of [...requests]) if (requests.delete(request)) request.action();
    }
  };
}

test("the camera glides to a view that is near, and cuts to one that is far", (context) => {
  const pass = fakeScreen(context);
  const centres = [];
  const animator = new Animator(({ views }) => centres.push(views[0][0][0]));
  animator.show(shotAt(0), 400);
  animator.show(shotAt(2), 400);
  pass(1000);
  assert.ok(centres.length > 20 && centres.slice(1).every((x, index) => x > centres[index]));
  assert.equal(centres.at(-1), 2);
  animator.show(shotAt(100), 400);
  assert.deepEqual(centres.slice(-2), [2, 100]);
});

for (const failing of [1, 5]) {
  test(`the axes come back although frame ${failing} of a camera move throws`, (context) => {
    const pass = fakeScreen(context);
    const renderer = new FlatRenderer({
      panels: wholePanel,
      axes: ([centre, radius]) => centre.map((x) => ({ range: [x - radius, x + radius], ticks: [] })),
      overlay: () => ({ simplexes: [], sketch: { strokes: [], dots: [], texts: [] } }),
    });
    const axes = renderer.element.children.find((layer) => find(layer, "sv-axes"));
    let painted = 0;
    const animator = new Animator((frame) => {
      renderer.paint(frame, { width: 400, height: 300 });
      if (painted++ === failing) throw new TypeError("A mistake in drawing.");
    });
    animator.show(shotAt(0), 0);
    assert.throws(() => {
      animator.show(shotAt(2), 400);
      pass(1000);
    }, /A mistake in drawing/);
    assert.equal(axes.style.visibility, "hidden");
    pass(1000);
    assert.equal(axes.style.visibility, "");
  });
}
