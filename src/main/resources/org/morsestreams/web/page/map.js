// The map: draws a scene, and answers to the pointer and the switches.

import { byId, element, penFor, setChildren, setText, show } from './dom.js';
import { showKey } from './key.js';
import * as layers from './layers.js';
import { Surface } from './surface.js';
import { View } from './view.js';
import { SPOT, coordinates, critical, label, number, spotName } from './words.js';

const HOVER_PIXELS = 24;
const SWITCHES = ['mesh', 'arrows', 'critical', 'basins'];

export class FieldMap {
  #canvas = byId('map');
  #surface = new Surface();
  #scene;
  #pointer;
  #isDue = false;

  constructor() {
    const canvas = this.#canvas;
    const on = (target, type, action) => target.addEventListener(type, (event) => {
      if (!this.#scene) return;
      action(event, this.#scene.view);
      this.#drawSoon();
    }, { passive: false });
    on(canvas, 'wheel', (event, view) => {
      event.preventDefault();
      view.zoomBy(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 400)), event.offsetX, event.offsetY);
    });
    on(byId('zoom-in'), 'click', (_, view) => view.zoomBy(1.6));
    on(byId('zoom-out'), 'click', (_, view) => view.zoomBy(1 / 1.6));
    on(byId('zoom-fit'), 'click', (_, view) => view.reset());
    byId('drawn').addEventListener('change', () => this.#drawSoon());
    canvas.addEventListener('pointerdown', (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pointAt([event.offsetX, event.offsetY]);
    });
    canvas.addEventListener('pointermove', (event) => event.isPrimary && this.#moved(event));
    canvas.addEventListener('pointerleave', () => this.#pointAt(null));
    new ResizeObserver(() => this.#drawSoon()).observe(canvas);
  }

  /** Draws `{picture, layout, placeOf, scale, spots, trails, ringed}`. The zoom stays as long as the positions do. */
  show(scene) {
    const { layout, picture } = scene;
    const { sensors } = picture.seal;
    const before = this.#scene;
    const staysPut = before && (before.layout === layout || String(before.layout.positions) === String(layout.positions));
    const view = staysPut ? before.view : new View(layout.positions, sensors?.spatial ? 'GIVEN' : sensors?.meshing);
    this.#scene = { ...scene, view, field: picture.field };
    setText('gestures', `Point for details · scroll to zoom · drag to move${view.isSolid ? ' · Shift-drag to turn' : ''}`);
    this.#drawSoon();
  }

  /** Brings a vertex to the middle if the zoom has left it out of sight. */
  reveal(vertex) {
    const { view } = this.#scene;
    if (view.width && !view.contains(view.x[vertex], view.y[vertex])) view.panBy(view.width / 2 - view.x[vertex], view.height / 2 - view.y[vertex]);
  }

  #moved(event) {
    const [x, y] = [event.offsetX, event.offsetY];
    if (this.#pointer && this.#canvas.hasPointerCapture(event.pointerId)) {
      const { view } = this.#scene;
      const step = [x - this.#pointer[0], y - this.#pointer[1]];
      if (event.shiftKey && view.isSolid) view.turnBy(...step);
      else view.panBy(...step);
      this.#drawSoon();
    }
    this.#pointAt([x, y]);
  }

  #drawSoon() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.#scene && this.#canvas.clientWidth) this.#draw(this.#scene);
    });
  }

  #draw(scene) {
    const start = performance.now();
    const switches = Object.fromEntries(SWITCHES.map((name) => [name, byId(`show-${name}`)?.checked]));
    if (scene.field.peaks) show('basin-kind', switches.basins);
    showKey(scene, switches);
    scene.scale.drawLegend(byId('scale'));

    const pen = penFor(this.#canvas);
    scene.view.project(this.#canvas.clientWidth, this.#canvas.clientHeight);
    this.#surface.draw(pen, scene.view, scene.field, scene.scale);
    scene.visible = new Uint8Array(scene.field.values.length).map((_, vertex) => this.#surface.shows(vertex));
    layers.drawBareCells(pen, scene);
    if (switches.mesh) layers.drawMesh(pen, scene);
    layers.drawSilent(pen, scene);
    if (switches.arrows) layers.drawArrows(pen, scene);
    if (switches.basins) layers.drawBasins(pen, scene, scene.field[byId('basin-kind').value].basins);
    layers.drawTrails(pen, scene);
    if (switches.critical) layers.drawCritical(pen, scene);
    layers.drawRuler(pen, scene);
    layers.drawRing(pen, scene);
    layers.drawSpots(pen, scene);
    this.#pointAt(this.#pointer);
    // For the browser's profiler. Only the last is kept, because a page may stay open for weeks.
    performance.clearMeasures('draw');
    performance.measure('draw', { start });
  }

  #pointAt(pointer) {
    this.#pointer = pointer;
    const vertex = pointer && this.#scene?.visible ? nearest(this.#scene, ...pointer) : -1;
    show('tip', vertex >= 0);
    if (vertex < 0) return;
    setChildren('tip', details(this.#scene, vertex).map((line) => element('div', line)));
    const { view } = this.#scene;
    const tip = byId('tip');
    const beside = (at, size, room) => `${Math.max(0, at + 12 + size < room ? at + 12 : at - 12 - size)}px`;
    tip.style.left = beside(view.x[vertex], tip.offsetWidth, view.width);
    tip.style.top = beside(view.y[vertex], tip.offsetHeight, view.height);
  }
}

/** In a dense mesh a spot's mark covers many vertices, and pointing at it means the spot. */
function nearest({ view, visible, spots }, x, y) {
  const distance = (vertex) => Math.sqrt((view.x[vertex] - x) ** 2 + (view.y[vertex] - y) ** 2);
  const spot = spots.find(({ place }) => visible[place] && distance(place) < 8);
  if (spot) return spot.place;
  let [found, least] = [-1, HOVER_PIXELS];
  for (let vertex = 0; vertex < visible.length; vertex++) {
    if (visible[vertex] && distance(vertex) < least) [found, least] = [vertex, distance(vertex)];
  }
  return found;
}

function details({ layout, field, spots, picture, view }, vertex) {
  const nameOf = (place) => label(layout.names[place], layout.ids[place]);
  const value = field.values[vertex];
  const lines = [nameOf(vertex), value === null ? 'Silent: no value in this frame' : `Value ${number(value)}`];
  for (const spot of spots.filter(({ place }) => place === vertex)) {
    const extreme = spot.kind === 'PEAK' ? 'the highest' : 'the lowest';
    lines.push(`${spotName(spot)}: ${spot.persistence === null ? extreme : `stands out by ${number(spot.persistence)}`}`);
  }
  for (const cell of picture.criticalCells.filter((each) => each.vertex === layout.ids[vertex]).slice(0, 3)) {
    const { plain, term } = critical(cell.dimension, picture.summary.cells.length - 1);
    lines.push(`${cell.dimension ? 'Beside a' : 'A'} ${plain} (${term})`);
  }
  // The page that stands alone has no territories.
  const kind = byId('basin-kind')?.value;
  const owner = field[kind]?.basins[vertex];
  if (owner >= 0 && owner !== vertex) {
    lines.push(`In the territory of the ${kind === 'peaks' ? SPOT.PEAK : SPOT.PIT} at ${nameOf(owner)}`);
  }
  return [...lines, `${view.isGeographic ? 'Longitude, latitude' : 'Position'} ${coordinates(layout.positions[vertex])}`];
}
