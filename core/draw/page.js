// @ts-check
// The script of the "html" picture. sum_html.c writes a figure for each body, the sum last, and
// their geometry as JSON. The page holds this file as it is, so no HTML may appear here.
"use strict";

/** @typedef {number[]} Vector Three coordinates. */

/**
 * @typedef {object} Body
 * @property {number} dim
 * @property {string} colour
 * @property {Vector[]} points From the centre of its box; the longest side of any box is 1.
 * @property {Vector[]} normals Outward, of its polygons in id order.
 * @property {number[][]} faces By face id, the indices of its points in order around it. The empty
 *   face and a solid have none.
 */

/**
 * @typedef {object} Scene
 * @property {number} ambient The dimension of the space.
 * @property {Body[]} bodies The summands, then the sum.
 * @property {string[]} colours By face id of the sum.
 * @property {number[][]} parts By face id of the sum, a face id of each summand.
 */

/**
 * @typedef {object} Panel A body on its canvas.
 * @property {Body} body
 * @property {HTMLElement} figure
 * @property {HTMLCanvasElement} canvas
 * @property {number} radius Of the body, in the units of the scene.
 * @property {Vector[]} points In units of its radius.
 * @property {(Vector | null)[]} normals By face id.
 * @property {number} pixels The radius on the screen.
 * @property {number} side Of the canvas.
 * @property {Vector[]} spots The points on the screen.
 * @property {number[]} shown The faces that are turned to the viewer, by ascending id.
 * @property {number} lit A face id, or 0.
 */

const INK = "#1f2933";
const FAINT = "#1f293338";
const LIGHT = "#ffe433";
const MARGIN = 14;
const MOST_MAGNIFICATION = 10000; // beyond it, the rounding of the points would show
const SMALLEST_SIDE = 130;
const VERTEX_REACH = 8;
const EDGE_REACH = 5;
const RADIANS_A_PIXEL = 0.01;
const LAMP = [-0.35, 0.5, 0.79];
/** @type {Record<string, number[]>} The drag that each key stands for. */
const ARROWS = {ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10]};

// ---- Vectors ----

/** @type {(a: Vector, b: Vector) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Vector, b: Vector) => Vector} */
const minus = (a, b) => a.map((x, i) => x - b[i]);
/** @type {(a: Vector, divisor: number) => Vector} */
const over = (a, divisor) => a.map((x) => x / (divisor || 1));
/** @type {(a: Vector, b: Vector) => Vector} */
const cross = (a, b) =>
  [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(a: Vector, b: Vector, angle: number) => Vector[]} Turns two axes in their plane. */
function turnPair(a, b, angle) {
  const cos = Math.cos(angle), sin = Math.sin(angle);
  return [a.map((x, i) => cos * x + sin * b[i]), b.map((x, i) => cos * x - sin * a[i])];
}

// ---- The state ----

/** @type {(parent: ParentNode, selector: string) => HTMLElement} */
const child = (parent, selector) => /** @type {HTMLElement} */ (parent.querySelector(selector));

/** @type {(figure: HTMLElement, body: Body) => Panel} */
function makePanel(figure, body) {
  const radius = body.points.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0);
  const points = body.points.map((point) => over(point, radius));
  let polygon = 0;
  const normals = body.faces.map((face) => (face.length > 2 ? body.normals[polygon++] : null));
  const canvas = /** @type {HTMLCanvasElement} */ (child(figure, "canvas"));
  return {body, figure, canvas, radius, points, normals,
          pixels: 0, side: 0, spots: [], shown: [], lit: 0};
}

/** @type {Scene} */
const scene = JSON.parse(child(document, "#scene").textContent ?? "");
const panels =
  [...document.querySelectorAll("figure")].map((figure, i) => makePanel(figure, scene.bodies[i]));
const sum = panels[panels.length - 1];
const turns = scene.ambient > 2;

/** The viewer's axes: to the right, up, and out of the screen. */
let [right, up, out] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** @type {(dx: number, dy: number) => void} Turns the view as a drag by so many pixels does. */
function turn(dx, dy) {
  [right, out] = turnPair(right, out, dx * RADIANS_A_PIXEL);
  [out, up] = turnPair(out, up, dy * RADIANS_A_PIXEL);
}

/** From above and to one side, with the third axis upright. */
function resetView() {
  [right, up, out] = [[0, 1, 0], [0, 0, 1], [1, 0, 0]];
  turn(-52, 42);
}

// ---- Painting ----

/** @type {(panel: Panel) => void} Finds where the points fall, and which faces can be seen. */
function project(panel) {
  const {body, side, pixels} = panel;
  panel.spots = panel.points.map((point) =>
    [side / 2 + pixels * dot(point, right), side / 2 - pixels * dot(point, up), 0]);
  /** @type {(a: number, b: number) => number} */
  const pair = (a, b) => Math.min(a, b) * body.points.length + Math.max(a, b);
  const facing = panel.normals.map((normal) => normal !== null && dot(normal, out) > 1e-9);
  const rims = new Set();
  body.faces.forEach((face, id) => {
    if (!facing[id]) return;
    face.forEach((a, i) => rims.add(pair(a, a)).add(pair(a, face[(i + 1) % face.length])));
  });
  panel.shown = [...body.faces.keys()].filter((id) => {
    const face = body.faces[id];
    if (face.length === 0 || body.dim < 3) return face.length > 0;
    return face.length > 2 ? facing[id] : rims.has(pair(face[0], face[face.length - 1]));
  });
}

/** @type {(panel: Panel, id: number) => Path2D} A vertex is a line of no length. */
function outline(panel, id) {
  const face = panel.body.faces[id], path = new Path2D();
  for (const i of [...face, face[0]]) path.lineTo(panel.spots[i][0], panel.spots[i][1]);
  if (face.length === 1) path.lineTo(panel.spots[face[0]][0] + 0.01, panel.spots[face[0]][1]);
  return path;
}

/** @type {(panel: Panel) => CanvasRenderingContext2D} */
const penOf = (panel) => /** @type {CanvasRenderingContext2D} */ (panel.canvas.getContext("2d"));

/** @type {(pen: CanvasRenderingContext2D, path: Path2D, colour: string, width: number) => void} */
function stroke(pen, path, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke(path);
}

/** @type {(pen: CanvasRenderingContext2D, path: Path2D, colour: string) => void} */
function fill(pen, path, colour) {
  pen.fillStyle = colour;
  pen.fill(path);
}

/** @type {(panel: Panel, id: number) => void} */
function paintFace(panel, id) {
  const {body} = panel, pen = penOf(panel), path = outline(panel, id), normal = panel.normals[id];
  const colour = panel === sum ? scene.colours[id] : body.colour;
  const corners = body.faces[id].length;
  if (panel.radius === 0) {
    stroke(pen, new Path2D(`M${panel.side / 2} ${panel.side / 2}h0.01`), colour, 9);
  } else if (normal) {
    const lamplight = Math.abs(dot([right, up, out].map((axis) => dot(axis, normal)), LAMP));
    fill(pen, path, id === panel.lit ? LIGHT : colour);
    if (id === panel.lit) return;
    // A flat body is pale, so that the colours of its edges stand out.
    if (body.dim === 2) fill(pen, path, `rgba(255,255,255,${0.5 + 0.25 * lamplight})`);
    else fill(pen, path, `rgba(10,20,40,${0.4 * (1 - lamplight)})`);
  } else if (corners === 2) {
    if (body.dim < 3) stroke(pen, path, colour, 4);
    else stroke(pen, path, INK, Math.min(1, panel.pixels / Math.sqrt(body.faces.length) / 8));
  } else if (body.dim < 3 && body.points.length <= 60) {
    stroke(pen, path, INK, 6);
  }
}

/** @type {(panel: Panel) => void} Without them, a simple solid may pass for a polygon. */
function paintHiddenEdges(panel) {
  const pen = penOf(panel);
  panel.body.faces.forEach((face, id) => {
    if (face.length === 2 && !panel.shown.includes(id)) stroke(pen, outline(panel, id), FAINT, 1);
  });
}

/** @type {(panel: Panel) => void} */
function paint(panel) {
  const pen = penOf(panel);
  pen.clearRect(0, 0, panel.side, panel.side);
  pen.lineCap = pen.lineJoin = "round";
  for (const id of [...panel.shown].reverse()) paintFace(panel, id);
  if (panel !== sum && panel.body.points.length <= 12) paintHiddenEdges(panel);
  const corners = panel.body.faces[panel.lit].length;
  if (corners === 0) return;
  const path = outline(panel, panel.lit), width = [12, 6][corners - 1];
  if (corners > 2 && panel.body.dim < 3) return;
  stroke(pen, path, INK, (width ?? 0) + 3);
  if (width) stroke(pen, path, LIGHT, width);
}

function redraw() {
  panels.forEach(project);
  panels.forEach(paint);
}

/** @type {(panel: Panel, largest: number) => number} 1, unless it would be too small to see. */
function magnification(panel, largest) {
  const room = Math.min(largest / panel.radius / 2, MOST_MAGNIFICATION);
  if (room < 6 || panel.radius === 0) return 1;
  const power = 10 ** Math.floor(Math.log10(room));
  return power * ([5, 2].find((step) => step * power <= room) ?? 1);
}

/** @type {(panel: Panel, factor: number) => string} */
function noteOn(panel, factor) {
  if (panel.body.dim < 0) return "empty";
  if (panel.body.dim > 0 && panel.radius === 0) return "too small to see";
  return factor > 1 ? `enlarged ${factor} times` : "";
}

/** Gives all bodies one scale, which fits them in a row if that leaves them large enough. */
function layOut() {
  const largest = panels.reduce((most, panel) => Math.max(most, panel.radius), 0) || 1;
  const factors = panels.map((panel) => magnification(panel, largest));
  const shares = panels.map((panel, i) => panel.radius * factors[i] / largest);
  const width = document.documentElement.clientWidth - 56;
  /** @type {(share: number, scale: number) => number} */
  const sideOf = (share, scale) => Math.max(SMALLEST_SIDE, 2 * Math.ceil(share * scale + MARGIN));
  let scale = Math.max(60, Math.min(width / 2 - MARGIN, (innerHeight - 250) / 2, 340));
  const overflows = () => shares.reduce((row, share) => row + sideOf(share, scale) + 24, 0) > width;
  while (scale > 100 && overflows()) scale -= 5;
  panels.forEach((panel, i) => {
    panel.pixels = shares[i] * scale;
    panel.side = sideOf(shares[i], scale);
    panel.canvas.style.width = panel.canvas.style.height = `${panel.side}px`;
    panel.canvas.width = panel.canvas.height = Math.round(panel.side * devicePixelRatio);
    penOf(panel).scale(devicePixelRatio, devicePixelRatio);
    child(panel.figure, ".note").textContent = noteOn(panel, factors[i]);
  });
  redraw();
}

// ---- Pointing ----

/** @type {(spot: Vector, a: Vector, b: Vector) => number} */
function distanceToSegment(spot, a, b) {
  const along = minus(b, a), offset = minus(spot, a);
  const t = Math.max(0, Math.min(1, dot(offset, along) / dot(along, along) || 0));
  return Math.hypot(offset[0] - t * along[0], offset[1] - t * along[1]);
}

/** @type {(spot: Vector, ring: Vector[]) => boolean} */
function encloses(spot, ring) {
  const sides = ring.map((a, i) => cross(minus(ring[(i + 1) % ring.length], a), minus(spot, a))[2]);
  return sides.some((side) => side > 0) !== sides.some((side) => side < 0);
}

/** @type {(event: PointerEvent) => number} The face of the sum under the pointer, or 0. */
function faceAt(event) {
  const box = sum.canvas.getBoundingClientRect();
  const spot = [event.clientX - box.left, event.clientY - box.top, 0];
  const rings = sum.shown.map((id) => ({id, ring: sum.body.faces[id].map((i) => sum.spots[i])}));
  // Where polygons are small, their edges and vertices must leave room to point at them.
  const room = sum.body.dim < 3 ? 1 : Math.min(1, sum.pixels / Math.sqrt(rings.length) / 16);
  for (const [corners, reach] of [[1, VERTEX_REACH], [2, EDGE_REACH]]) {
    let nearest = 0, least = reach * room;
    for (const {id, ring} of rings) {
      if (ring.length !== corners) continue;
      const distance = distanceToSegment(spot, ring[0], ring[corners - 1]);
      if (distance < least) [nearest, least] = [id, distance];
    }
    if (nearest) return nearest;
  }
  return rings.find(({ring}) => ring.length > 2 && encloses(spot, ring))?.id ?? 0;
}

/** @type {(id: number) => void} Lights a face of the sum and its parts; 0 puts them out. */
function light(id) {
  if (id === sum.lit) return;
  panels.forEach((panel, i) => {
    panel.lit = panel === sum ? id : scene.parts[id][i];
    const kind = ["vertex", "edge"][panel.body.faces[panel.lit].length - 1] ?? "face";
    child(panel.figure, ".part").textContent = panel.lit ? `${kind} ${panel.lit}` : "";
    paint(panel);
  });
}

function listenForPointing() {
  sum.canvas.addEventListener("pointerdown", (event) => light(faceAt(event)));
  sum.canvas.addEventListener("pointermove", (event) => {
    if (!turns || !event.buttons) light(faceAt(event));
  });
  // A finger leaves whenever it lifts, and what it touched should stay lit.
  sum.canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") light(0);
  });
}

function listenForTurning() {
  /** @type {PointerEvent | null} The latest event of the drag under way. */
  let held = null;
  for (const {canvas} of panels) {
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button === 0) held = event;
    });
  }
  addEventListener("pointermove", (event) => {
    if (event.pointerId !== held?.pointerId) return;
    if (event.buttons) turn(event.clientX - held.clientX, event.clientY - held.clientY);
    held = event.buttons ? event : null;
    redraw();
  });
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (held = null));
  addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Home") resetView();
    else if (event.key in ARROWS) turn(ARROWS[event.key][0], ARROWS[event.key][1]);
    else return;
    event.preventDefault();
    redraw();
  });
}

if (turns) {
  document.body.classList.add("turns");
  resetView();
  listenForTurning();
}
listenForPointing();
addEventListener("resize", layOut);
layOut();
