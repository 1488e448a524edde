// The range of values on show, and its colours.

import { penFor } from './dom.js';
import { MUTED } from './signs.js';
import { number } from './words.js';

/** Blue through cream to orange-red, which readers with red-green blindness can tell apart. */
const STOPS = [0x3c6db5, 0x6fa6d2, 0xb4d8e8, 0xf6f3dc, 0xfbd590, 0xf39a55, 0xd4502f];
export const BANDS = 24;

/** With spots, the least range of the colours, in thresholds. */
export const QUIET_SPAN = 4;

/** Red, green and blue for each band. */
export const COLOURS = Array.from({ length: BANDS }, (_, band) => {
  const place = (band * (STOPS.length - 1)) / (BANDS - 1);
  const stop = Math.min(STOPS.length - 2, Math.floor(place));
  return [16, 8, 0].map((shift) => {
    const [from, to] = [stop, stop + 1].map((end) => (STOPS[end] >> shift) & 255);
    return Math.round(from + (to - from) * (place - stop));
  });
});

/** The largest of 1, 2 and 5 times a power of ten that is at most this long. */
export function roundStep(length) {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([5, 2].find((factor) => factor * power <= length) ?? 1);
}

export class Scale {
  /** Keeps the previous range while the values suit it, so that colours do not flicker from frame to frame. */
  static covering(values, previous, leastSpan = 0) {
    let [low, high] = [Infinity, -Infinity];
    for (const value of values) {
      if (value !== null && value < low) low = value;
      if (value !== null && value > high) high = value;
    }
    if (low > high) return previous ?? new Scale(0, 1);
    const widening = Math.max(0, leastSpan - (high - low)) / 2;
    [low, high] = [low - widening, high + widening];
    if (previous && low >= previous.low && high <= previous.high && high - low > 0.6 * previous.span) return previous;
    const margin = low === high ? Math.abs(low) / 10 || 1 : 0;
    const step = roundStep(high / 12 - low / 12 + margin);
    return new Scale(Math.floor((low - margin) / step) * step, Math.ceil((high + margin) / step) * step);
  }

  constructor(low, high) {
    Object.assign(this, { low, high, span: high - low });
  }

  share(value) {
    return (value - this.low) / this.span;
  }

  colour(value) {
    return `rgb(${COLOURS[Math.max(0, Math.min(BANDS - 1, Math.floor(this.share(value) * BANDS)))]})`;
  }

  ticks() {
    const step = roundStep(this.span / 2.5);
    const first = Math.ceil(this.low / step);
    return Array.from({ length: 8 }, (_, i) => (first + i) * step).filter((tick) => tick <= this.high);
  }

  drawLegend(canvas) {
    const pen = penFor(canvas);
    const [left, width] = [44, canvas.clientWidth - 58];
    COLOURS.forEach((colour, band) => {
      pen.fillStyle = `rgb(${colour})`;
      pen.fillRect(left + (band * width) / BANDS, 5, width / BANDS + 1, 13);
    });
    pen.fillStyle = MUTED;
    pen.fillText('Value', 2, 12);
    pen.textAlign = 'center';
    for (const tick of this.ticks()) {
      pen.fillRect(left + this.share(tick) * width, 18, 1, 4);
      pen.fillText(number(tick), left + this.share(tick) * width, 30);
    }
    canvas.ariaLabel = `Values from ${number(this.low)} in blue to ${number(this.high)} in red`;
  }
}
