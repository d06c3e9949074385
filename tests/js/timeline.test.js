import { find } from "./page.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { colours } from "../../simplexviz/player/static/drawing/colours.js";
import { Timeline } from "../../simplexviz/player/static/playback/timeline.js";
import { Transport, placeOf } from "../../simplexviz/player/static/playback/transport.js";

colours.operations = [
  { name: "reflect", words: "reflect", sign: "R", colour: "blue", height: 1 },
  { name: "shrink", words: "shrink", sign: "S", colour: "red", height: 0.5 },
  { name: "restart", words: "restart", sign: "N", colour: "grey", height: 1 },
];

/** A start, three iterations of three steps each, and an end. */
const TRACK = { last: 4, steps: (index) => (index % 4 ? 3 : 1), load: () => null, bands: ["010"], unit: "Iteration" };

function timelineOf(track, seek = () => {}) {
  const timeline = new Timeline(seek);
  Object.assign(find(timeline.element, "sv-bars"), { clientWidth: 400, clientHeight: 41 });
  timeline.setTrack(track);
  return timeline;
}

function transportAt(iteration, step, track = TRACK) {
  const shown = [];
  const transport = new Transport(
    (place) => shown.push([place.iteration, place.step]),
    new AbortController().signal,
    false,
  );
  transport.setTrack(track, { iteration, step }, 0);
  return { transport, shown };
}

test("each iteration has a bar in the colour and height of its operation", () => {
  const { painted } = find(timelineOf(TRACK).element, "canvas");
  const bars = painted.filter((bar) => bar.colour).map(({ colour, left, height }) => [colour, left, height]);
  assert.deepEqual(bars, [
    ["blue", 50, 40],
    ["red", 150, 20],
    ["blue", 250, 40],
  ]);
  assert.equal(painted.map(({ text }) => text).join(""), "RSR");
});

test("a long run has no more bars than pixels", () => {
  const { element } = timelineOf({ ...TRACK, last: 40_000, bands: ["0".repeat(39_999)] });
  assert.equal(find(element, "canvas").painted.length, 400);
});

test("the legend lists a restart only if the run has one", () => {
  const legend = (band) => find(timelineOf({ ...TRACK, bands: [band] }).element, "sv-legend").textContent;
  assert.equal(legend("010"), "RreflectSshrink");
  assert.equal(legend("020"), "RreflectSshrinkNrestart");
});

test("the slider reports where it is dragged, and the cursor follows the place", () => {
  const sought = [];
  const timeline = timelineOf(TRACK, (index) => sought.push(index));
  Object.assign(find(timeline.element, "input"), { valueAsNumber: 3 }).dispatchEvent(new Event("input"));
  timeline.moveTo(1);
  assert.deepEqual([sought, find(timeline.element, "sv-timeline-cursor").style.left], [[3], "25%"]);
});

for (const [from, command, to] of [
  [[1, 1], "next", [1, 2]],
  [[1, 2], "next", [2, 0]],
  [[4, 0], "next", [4, 0]],
  [[2, 0], "previous", [1, 2]],
  [[0, 0], "previous", [0, 0]],
  [[1, 1], "nextIteration", [2, 0]],
  [[1, 2], "nextIteration", [2, 2]],
  [[2, 2], "previousIteration", [1, 2]],
  [[2, 1], "first", [0, 0]],
  [[2, 1], "last", [4, 0]],
]) {
  test(`${command} goes from ${from} to ${to}`, () => {
    const { transport, shown } = transportAt(...from);
    transport.perform(command);
    assert.deepEqual(shown, [from, to]);
  });
}

test("play takes one step at a time and stops at the end", (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const { transport, shown } = transportAt(3, 0);
  transport.perform("toggle");
  for (let second = 0; second < 10; second++) context.mock.timers.tick(1000);
  assert.deepEqual([shown.join(" "), transport.playing], ["3,0 3,1 3,2 4,0", false]);
});

test("a part of the run that arrives late does not undo a later move", async () => {
  let isHere = false;
  const arrival = Promise.resolve().then(() => (isHere = true));
  const { transport, shown } = transportAt(0, 0, {
    ...TRACK,
    load: (index) => (index > 2 && !isHere ? arrival : null),
  });
  transport.perform("last");
  transport.perform("next");
  await arrival;
  assert.equal(shown.join(" "), "0,0 1,0");
});

test("every place survives a link", () => {
  for (const place of [
    [0, 0],
    [2, 0],
    [2, 2],
    [4, 0],
  ]) {
    const { iteration, step } = placeOf(transportAt(...place).transport.state(false));
    assert.deepEqual(transportAt(iteration, step).shown, [place]);
  }
});
