import "./page.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera, zoomed } from "../../simplexviz/player/static/stage/camera.js";

const WHOLE = [[0, 0], 8];
const SHOT = { views: [[[1, 2], 4]], scenes: [{ vertices: [{ at: [3, 2] }] }] };

function cameraOnShot() {
  const moves = [];
  const camera = new Camera(
    () => WHOLE,
    (milliseconds) => moves.push(milliseconds),
  );
  camera.shot = SHOT;
  const press = (label) => camera.buttons.find((button) => button.textContent === label).click();
  const shown = () => camera.buttons.filter((button) => !button.hidden).map((button) => button.textContent);
  return { camera, moves, press, shown };
}

test("a zoom keeps the centre, or the point that it is given, in its place", () => {
  assert.deepEqual(zoomed([[1, 2], 4], 0.5), [[1, 2], 2]);
  assert.deepEqual(zoomed([[1, 2], 4], 0.5, [3, 2]), [[2, 2], 2]);
});

test("a zoom stops before the numbers run out of digits or overflow", () => {
  assert.ok(Math.abs(zoomed([[1000, 0], 1], 1e-30)[1] / 1e-10 - 1) < 1e-12);
  assert.equal(zoomed([[0, 0], 1], 1e200)[1], 1e90);
});

test("the camera follows the story until Follow is switched off", () => {
  const { camera, moves, press, shown } = cameraOnShot();
  const later = { ...SHOT, views: [WHOLE, WHOLE] };
  assert.deepEqual([camera.framed(later), shown()], [later, ["Follow"]]);
  press("Follow");
  assert.deepEqual(camera.framed(later).views, [SHOT.views[0], SHOT.views[0]]);
  assert.deepEqual(shown(), ["+", "−", "Fit", "Follow"]);
  press("Follow");
  assert.deepEqual([camera.framed(later), moves.length], [later, 2]);
});

test("the buttons zoom about the best vertex, and Fit shows the whole window", () => {
  const { camera, press } = cameraOnShot();
  press("Follow");
  press("+");
  assert.deepEqual(camera.free, [[2, 2], 2]);
  press("−");
  assert.deepEqual(camera.free, SHOT.views[0]);
  press("Fit");
  assert.deepEqual(camera.free, WHOLE);
});

test("a view survives a link, and one for another number of variables is dropped", () => {
  const { camera } = cameraOnShot();
  assert.deepEqual(camera.state(), { camera: "" });
  camera.restore({ camera: "-1.5,2,1e-7" });
  assert.deepEqual([camera.free, camera.state()], [[[-1.5, 2], 1e-7], { camera: "-1.5,2,1e-7" }]);
  camera.restore({ camera: "1,2,3,4" });
  assert.equal(camera.free, null);
});
