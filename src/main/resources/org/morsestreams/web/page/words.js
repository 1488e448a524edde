// Numbers, times and cells in plain words.

const DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 5, useGrouping: false });
const WHOLE = new Intl.NumberFormat('en');
const CELLS = [['vertex', 'vertices'], ['edge', 'edges'], ['triangle', 'triangles'], ['tetrahedron', 'tetrahedra']];

export const SPOT = { PEAK: 'hot spot', PIT: 'cold spot' };

export function number(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential(2);
  return size >= 1e5 ? value.toFixed(0) : DIGITS.format(value + 0);
}

export const whole = (count) => WHOLE.format(count);
export const count = (amount, one, many = `${one}s`) => `${whole(amount)} ${amount === 1 ? one : many}`;
export const capital = (text) => text[0].toUpperCase() + text.slice(1);
export const cellNames = (dimension) => CELLS[dimension] ?? [`${dimension}-simplex`, `${dimension}-simplices`];
export const label = (name, id) => name ?? `vertex ${id}`;
export const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
export const coordinates = (position) => position.map((value) => Number(value.toPrecision(7))).join(', ');
export const spotName = (spot) => spot.spotId ?? capital(SPOT[spot.kind]) + (spot.trackId === undefined ? '' : ` ${spot.trackId}`);
export const rough = (value) => number(Number(value.toPrecision(3)));

/** The two largest units of a span, such as "2d 3h". */
export function span(millis) {
  const parts = [[864e5, Infinity, 'd'], [36e5, 24, 'h'], [6e4, 60, 'm'], [1e3, 60, 's']]
    .map(([size, wraps, unit]) => [Math.floor(millis / size) % wraps, unit]);
  return parts.filter(([some]) => some).slice(0, 2).map((part) => part.join('')).join(' ') || `${millis}ms`;
}

export function spotCounts(spots) {
  const hot = spots.filter((spot) => spot.kind === 'PEAK').length;
  return `${count(hot, SPOT.PEAK)} and ${count(spots.length - hot, SPOT.PIT)}`;
}

/** What a critical cell is called in a complex whose highest dimension is `top`. */
export function critical(dimension, top) {
  if (dimension === 0) return { sign: 'low', plain: 'low', term: 'minimum' };
  if (dimension === top) return { sign: 'top', plain: 'top', term: 'maximum' };
  return { sign: 'pass', plain: 'pass', term: top === 2 ? 'saddle' : `${dimension}-saddle` };
}

/** A moment in UTC, to the precision that steps of that length need. */
export function moment(millis, stepMs) {
  const date = new Date(millis);
  if (Number.isNaN(date.getTime())) return String(millis);
  const text = date.toISOString().replace('T', ' ');
  return text.slice(0, stepMs % 1000 ? -1 : stepMs % 60000 ? -5 : -8);
}

export function frameName({ seal, summary }) {
  return seal.sensors ? `${moment(summary.frame, seal.sensors.windowMs)} UTC` : `Frame ${summary.frame}`;
}

export function shortFrameName({ seal, summary }) {
  if (!seal.sensors) return `frame ${summary.frame}`;
  const { windowMs } = seal.sensors;
  return windowMs < 60000 ? moment(summary.frame, 1000).slice(-8) : moment(summary.frame, windowMs).slice(5);
}
