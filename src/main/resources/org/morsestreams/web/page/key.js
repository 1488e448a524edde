// The list under the map that says what its marks mean.

import { byId, element, penFor } from './dom.js';
import { INK, MUTED, TINT, addArrow, addCross, addLine, drawSign, stroke } from './signs.js';
import { critical } from './words.js';

const SAMPLES = {
  trail: (pen) => (addLine(pen, 3, 13, 21, 6), stroke(pen, TINT.PEAK, 2.5)),
  dot: (pen) => drawSign(pen, 'low', 12, 9, 2.8),
  cross: (pen) => (addCross(pen, 12, 9, 3.5), stroke(pen, MUTED, 1.5)),
  arrow: (pen) => (addArrow(pen, 4, 9, 16, 0), stroke(pen, INK, 1)),
  border: (pen) => (addLine(pen, 3, 9, 21, 9), stroke(pen, INK, 2)),
};

function entries({ picture: { seal, summary } }, switches) {
  const all = [['PEAK', 'hot spot'], ['PIT', 'cold spot']];
  if ((seal.trackFeatures || seal.spots) && (seal.sensors || summary.frame !== 0)) all.push(['trail', 'where it has been']);
  if (seal.sensors && switches.mesh) all.push(['dot', 'sensor']);
  if (seal.sensors || summary.missing) all.push(['cross', seal.sensors ? 'silent sensor' : 'no value']);
  if (switches.arrows) all.push(['arrow', 'way downhill']);
  if (switches.basins) all.push(['border', 'border between territories']);
  if (switches.critical) {
    const top = summary.cells.length - 1;
    const kinds = new Map(summary.cells.map((_, dimension) => critical(dimension, top)).map((kind) => [kind.sign, kind]));
    kinds.forEach(({ plain, term }, sign) => all.push([sign, `${plain} (${term.replace(/^\d+-/, '')})`]));
  }
  return all;
}

export function showKey(scene, switches) {
  const wanted = entries(scene, switches);
  if (byId('key').textContent === wanted.map(([, text]) => text).join('')) return;
  byId('key').replaceChildren(...wanted.map(([sign, text]) => {
    const canvas = element('canvas');
    const pen = penFor(canvas, 24, 19);
    if (SAMPLES[sign]) SAMPLES[sign](pen);
    else drawSign(pen, sign, 12, 9.5, TINT[sign] ? 8 : 5);
    return element('li', [canvas, text]);
  }));
}
