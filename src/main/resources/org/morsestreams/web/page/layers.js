// What is drawn over the coloured surface. Each layer takes a pen and a scene, and thins out when cells get small.

import { roundStep } from './scale.js';
import { INK, MUTED, TINT, addArrow, addCross, addLine, drawSign, stroke } from './signs.js';
import { critical, number, shortened } from './words.js';

/** Spacings between vertices, in pixels, from which a detail can be made out. */
const MESH_FROM = 14;
const DOTS_FROM = 22;
const ALL_ARROWS_FROM = 28;

const MOST_SPOTS = 300;
const MOST_LABELS = 14;
const MOST_TRAILS = 40;

function forEachTriangle({ field: { triangles }, view, visible }, action) {
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i], b = triangles[i + 1], c = triangles[i + 2];
    const shown = visible[a] + visible[b] + visible[c];
    if (shown >= (view.isSolid ? 3 : 1)) action(a, b, c, i / 3);
  }
}

/** Edges and vertices that are in no triangle, which the surface leaves out. */
export function drawBareCells(pen, { field: { edges, triangles, values }, view: { x, y, spacing }, scale, visible }) {
  const isCovered = new Uint8Array(values.length);
  for (const vertex of triangles) isCovered[vertex] = 1;
  pen.beginPath();
  for (let i = 0; i < edges.length; i += 2) addLine(pen, x[edges[i]], y[edges[i]], x[edges[i + 1]], y[edges[i + 1]]);
  stroke(pen, '#8996a6', 1);
  values.forEach((value, vertex) => {
    if (value === null || isCovered[vertex] || !visible[vertex]) return;
    pen.beginPath();
    pen.arc(x[vertex], y[vertex], Math.max(2, Math.min(7, spacing / 3)), 0, 2 * Math.PI);
    pen.fillStyle = scale.colour(value);
    pen.fill();
    if (spacing >= MESH_FROM) stroke(pen, MUTED, 0.7);
  });
}

export function drawMesh(pen, scene) {
  const { x, y, spacing } = scene.view;
  if (spacing < MESH_FROM) return;
  const drawn = new Set();
  const addEdge = (from, to) => {
    const edge = Math.min(from, to) * x.length + Math.max(from, to);
    if (!drawn.has(edge)) addLine(pen, x[from], y[from], x[to], y[to]);
    drawn.add(edge);
  };
  pen.beginPath();
  forEachTriangle(scene, (a, b, c) => {
    addEdge(a, b);
    addEdge(b, c);
    addEdge(c, a);
  });
  stroke(pen, '#1d273324', 0.7);
  if (spacing < DOTS_FROM) return;
  pen.fillStyle = '#1d273390';
  scene.field.values.forEach((value, vertex) => {
    if (value === null || !scene.visible[vertex]) return;
    pen.beginPath();
    pen.arc(x[vertex], y[vertex], spacing > 70 ? 2.6 : 1.6, 0, 2 * Math.PI);
    pen.fill();
  });
}

export function drawSilent(pen, { field, view: { x, y, spacing }, visible }) {
  const isRoomy = spacing >= MESH_FROM;
  pen.beginPath();
  field.values.forEach((value, vertex) => {
    if (value === null && visible[vertex]) addCross(pen, x[vertex], y[vertex], isRoomy ? 3.5 : 1.8);
  });
  stroke(pen, MUTED, isRoomy ? 1.5 : 0.8);
}

export function drawArrows(pen, scene) {
  const { field, visible, view: { x, y, spacing, width } } = scene;
  const showsAll = spacing >= ALL_ARROWS_FROM;
  const taken = new Set();
  pen.beginPath();
  field.vertexArrows.forEach((end, vertex) => {
    if (end < 0 || !visible[vertex]) return;
    const square = Math.floor(y[vertex] / ALL_ARROWS_FROM) * width + Math.floor(x[vertex] / ALL_ARROWS_FROM);
    if (!showsAll && taken.has(square)) return;
    taken.add(square);
    const dx = x[end] - x[vertex], dy = y[end] - y[vertex];
    const share = showsAll ? 0.5 : 14 / Math.hypot(dx, dy);
    addArrow(pen, x[vertex], y[vertex], share * dx, share * dy);
  });
  stroke(pen, '#1d2733d0', 1);
  if (!showsAll) return;
  pen.beginPath();
  forEachTriangle(scene, (a, b, c, triangle) => {
    const opposite = [a, b, c][field.triangleArrows[triangle]];
    if (opposite === undefined) return;
    const [fromX, fromY] = [x, y].map((axis) => (axis[a] + axis[b] + axis[c] - axis[opposite]) / 2);
    addArrow(pen, fromX, fromY, (x[opposite] - fromX) / 3, (y[opposite] - fromY) / 3);
  });
  stroke(pen, '#1d273360', 1);
}

export function drawBasins(pen, scene, basins) {
  const { x, y, spacing } = scene.view;
  pen.beginPath();
  forEachTriangle(scene, (a, b, c) => {
    if (basins[a] === basins[b] && basins[b] === basins[c]) return;
    const crossings = [[a, b], [b, c], [c, a]]
      .filter(([from, to]) => basins[from] !== basins[to])
      .map(([from, to]) => [(x[from] + x[to]) / 2, (y[from] + y[to]) / 2]);
    const centre = [(x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3];
    if (crossings.length === 2) addLine(pen, ...crossings[0], ...crossings[1]);
    else crossings.forEach((crossing) => addLine(pen, ...crossing, ...centre));
  });
  pen.lineCap = spacing < MESH_FROM ? 'butt' : 'round';
  stroke(pen, INK, spacing < MESH_FROM ? 1 : 2);
}

export function drawCritical(pen, { picture, placeOf, view, visible }) {
  const size = Math.max(3, Math.min(5.5, view.spacing / 4));
  for (const cell of picture.criticalCells) {
    const corners = cell.vertices.map((id) => placeOf.get(id));
    if (!corners.some((vertex) => visible[vertex])) continue;
    const [x, y] = [view.x, view.y].map((axis) => corners.reduce((sum, vertex) => sum + axis[vertex], 0) / corners.length);
    drawSign(pen, critical(cell.dimension, picture.summary.cells.length - 1).sign, x, y, size);
  }
}

/** A spot hops from sensor to sensor, so its trail is averaged, less and less towards where it is now. */
function smoothed(trail, { x, y }) {
  return trail.map((_, i) => {
    const reach = Math.min(5, i, trail.length - 1 - i);
    const near = trail.slice(i - reach, i + reach + 1);
    return [x, y].map((axis) => near.reduce((sum, vertex) => sum + axis[vertex], 0) / near.length);
  });
}

export function drawTrails(pen, { spots, trails, view }) {
  pen.lineCap = 'round';
  for (const spot of spots.slice(0, MOST_TRAILS)) {
    const points = smoothed(trails.get(spot.trackId) ?? [], view);
    const colour = TINT[spot.kind];
    pen.beginPath();
    points.forEach((point) => pen.lineTo(...point));
    stroke(pen, '#ffffff90', 5);
    for (let i = 1; i < points.length; i++) {
      pen.beginPath();
      addLine(pen, ...points[i - 1], ...points[i]);
      stroke(pen, colour, 0.6 + (2.8 * i) / points.length);
    }
  }
}

/** Around the spot that the user has chosen. */
export function drawRing(pen, { ringed, view }) {
  if (ringed === undefined) return;
  pen.beginPath();
  pen.arc(view.x[ringed], view.y[ringed], 17, 0, 2 * Math.PI);
  stroke(pen, INK, 5);
  stroke(pen, '#f0b400', 3);
}

export function drawSpots(pen, { spots, view, visible }) {
  const shown = spots.filter((spot) => view.contains(view.x[spot.place], view.y[spot.place])).slice(0, MOST_SPOTS);
  shown.forEach((spot, rank) => {
    pen.globalAlpha = visible[spot.place] && spot.isSeen !== false ? 1 : 0.4;
    drawSign(pen, spot.kind, view.x[spot.place], view.y[spot.place], rank < MOST_LABELS ? 9 : 5);
  });
  pen.globalAlpha = 1;
  const named = shown.slice(0, MOST_LABELS).filter((spot) => visible[spot.place]);
  const boxes = named.map(({ place }) => [view.x[place] - 9, view.y[place] - 9, 18, 18]);
  pen.font = `600 ${pen.font}`;
  named.forEach((spot) => drawLabel(pen, spot, view, boxes));
}

function drawLabel(pen, spot, view, boxes) {
  const [name, value] = [spot.spotId ?? shortened(spot.label, 24), number(spot.value)];
  const [x, y] = [view.x[spot.place], view.y[spot.place]];
  const [width, height] = [pen.measureText(name + value).width + 22, 21];
  const isFree = ([left, top]) =>
    view.contains(left, top) &&
    view.contains(left + width, top + height) &&
    boxes.every((box) => left > box[0] + box[2] || box[0] > left + width || top > box[1] + box[3] || box[1] > top + height);
  const corner = [[x - width / 2, y - 35], [x - width / 2, y + 14], [x + 14, y - 10], [x - width - 14, y - 10]].find(isFree);
  if (!corner) return;
  boxes.push([...corner, width, height]);
  pen.beginPath();
  pen.roundRect(...corner, width, height, 6);
  pen.fillStyle = '#fffffff0';
  pen.fill();
  stroke(pen, '#1d273340', 1);
  pen.fillStyle = INK;
  pen.fillText(name, corner[0] + 8, corner[1] + 11);
  pen.fillStyle = TINT[spot.kind];
  pen.fillText(value, corner[0] + 14 + pen.measureText(name).width, corner[1] + 11);
}

export function drawRuler(pen, { view }) {
  if (view.isSolid) return;
  const length = roundStep(130 / view.unit);
  const [end, y] = [12 + length * view.unit, view.height - 13];
  pen.beginPath();
  [[12, y - 4], [12, y + 2], [end, y + 2], [end, y - 4]].forEach((point) => pen.lineTo(...point));
  stroke(pen, MUTED, 1.2);
  pen.fillStyle = MUTED;
  pen.fillText(number(length) + (view.isGeographic ? ' km · north is up' : ' units'), end + 7, y);
}
