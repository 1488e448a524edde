// The persistence diagram, with value across and persistence up, so that the threshold is a level line.

import { byId, penFor } from './dom.js';
import { roundStep } from './scale.js';
import { INK, MUTED, addLine, drawSign, stroke } from './signs.js';
import { number } from './words.js';

const [LEFT, RIGHT, TOP, BOTTOM] = [54, 10, 32, 34];
const ENDLESS_ROW = 12;
const KEY_STEPS = { ArrowUp: 4, ArrowRight: 4, ArrowDown: -4, ArrowLeft: -4 };

export class Diagram {
  #canvas = byId('diagram');
  #shown;

  /** Calls back with the threshold that the user drags the line to. */
  constructor(onThreshold) {
    const canvas = this.#canvas;
    const moveTo = (y) => {
      const share = Math.max(0, Math.min(1, (this.#floor - y) / (this.#floor - TOP)));
      onThreshold(Number((share * share * this.#shown.scale.span).toPrecision(2)));
    };
    canvas.addEventListener('pointerdown', (event) => {
      canvas.setPointerCapture(event.pointerId);
      moveTo(event.offsetY);
    });
    canvas.addEventListener('pointermove', (event) => canvas.hasPointerCapture(event.pointerId) && moveTo(event.offsetY));
    canvas.addEventListener('keydown', (event) => {
      if (!KEY_STEPS[event.key]) return;
      event.preventDefault();
      moveTo(this.#y(this.#shown.threshold) - KEY_STEPS[event.key]);
    });
    new ResizeObserver(() => this.#shown && this.show(this.#shown)).observe(canvas);
  }

  get #floor() {
    return this.#canvas.clientHeight - BOTTOM;
  }

  #x(value) {
    return LEFT + 8 + this.#shown.scale.share(value) * (this.#canvas.clientWidth - LEFT - RIGHT - 16);
  }

  /** By the square root, which leaves room for the noise near the floor. */
  #y(persistence) {
    if (persistence === null) return ENDLESS_ROW;
    return this.#floor - Math.sqrt(Math.min(1, persistence / this.#shown.scale.span)) * (this.#floor - TOP);
  }

  /** Draws `{points, scale, threshold}`, each point being `{kind, value, persistence}`. */
  show(shown) {
    this.#shown = shown;
    const { points, scale, threshold } = shown;
    const pen = penFor(this.#canvas);
    const [right, line] = [this.#canvas.clientWidth - RIGHT, this.#y(threshold)];
    pen.fillStyle = '#eef1f5';
    pen.fillRect(LEFT, line, right - LEFT, this.#floor - line);
    this.#drawAxes(pen, right);

    // Marks that would cover each other are drawn once.
    const taken = new Set();
    const size = points.length > 200 ? 3.5 : 6;
    for (const { kind, value, persistence } of points) {
      const [x, y] = [this.#x(value), this.#y(persistence)];
      const square = `${kind} ${x >> 2} ${y >> 2}`;
      if (taken.has(square)) continue;
      taken.add(square);
      const isKept = persistence === null || persistence > threshold;
      pen.globalAlpha = isKept ? 1 : 0.45;
      drawSign(pen, kind, x, y, size * (isKept && kind !== 'loop' ? 1 : 0.75));
    }
    pen.globalAlpha = 1;
    this.#drawThreshold(pen, right, line);
    Object.assign(this.#canvas, { ariaValueMin: 0, ariaValueMax: scale.span, ariaValueNow: threshold });
  }

  #drawAxes(pen, right) {
    const { scale } = this.#shown;
    const heights = [0, ...[16, 4, 1].map((part) => roundStep(scale.span / part)), null];
    pen.fillStyle = MUTED;
    pen.textAlign = 'right';
    pen.beginPath();
    for (const height of heights) {
      const y = Math.round(this.#y(height)) + 0.5;
      addLine(pen, LEFT, y, right, y);
      pen.fillText(height === null ? 'extreme' : number(height), LEFT - 6, y, LEFT - (height === null ? 6 : 20));
    }
    stroke(pen, '#dde3ea', 1);
    pen.textAlign = 'center';
    scale.ticks().forEach((tick) => pen.fillText(number(tick), this.#x(tick), this.#floor + 12));
    pen.fillText('value', (LEFT + right) / 2, this.#floor + 27);
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.fillText('stands out by', -(TOP + this.#floor) / 2, 7);
    pen.restore();
  }

  #drawThreshold(pen, right, line) {
    pen.beginPath();
    addLine(pen, LEFT, line, right, line);
    stroke(pen, INK, 1.5);
    const text = `threshold ${number(this.#shown.threshold)} ↕`;
    const width = pen.measureText(text).width + 16;
    pen.beginPath();
    pen.roundRect(right - width, line - 9, width, 18, 9);
    pen.fillStyle = INK;
    pen.fill();
    pen.fillStyle = 'white';
    pen.fillText(text, right - width / 2, line + 0.5);
    pen.fillStyle = MUTED;
    pen.textAlign = 'left';
    if (line > TOP + 8) pen.fillText('signal', LEFT + 4, line - 9);
    if (line < this.#floor - 18) pen.fillText('noise', LEFT + 4, line + 10);
  }
}
