// Shows one complex: its headline, its map or tables, its spots and its diagram.

import { Diagram } from './diagram.js';
import { byId, element, setChildren, setTable, setText, show } from './dom.js';
import { History } from './history.js';
import { FieldMap } from './map.js';
import { Scale } from './scale.js';
import { showUndrawn } from './undrawn.js';
import { capital, cellNames, count, frameName, label, number, spotCounts, spotName, whole } from './words.js';

const SPOTS_LISTED = 6;
const PARTS = ['drawn', 'undrawn', 'spots-card', 'diagram-card', 'events-card'];

const strength = (spot) => spot.persistence ?? Number.MAX_VALUE;

/** Every bump and dip of a frame, whatever the threshold. */
function candidates({ field }, layout) {
  return Object.entries({ PEAK: field.peaks, PIT: field.pits }).flatMap(([kind, { vertices, persistence }]) =>
    vertices.map((place, i) => ({
      kind,
      place,
      label: label(layout.names[place], layout.ids[place]),
      value: field.values[place],
      persistence: persistence[i],
    })));
}

function facts({ seal, summary }) {
  const [live = 0] = summary.cells;
  const size = seal.sensors
    ? [`${whole(live)} of ${count(live + summary.missing, 'sensor')} reporting`]
    : [summary.cells.map((cells, dimension) => count(cells, ...cellNames(dimension))).join(', ')];
  if (!seal.sensors && summary.missing) size.push(`${whole(summary.missing)} without a value`);
  return size.filter(Boolean);
}

export class Stage {
  #map = new FieldMap();
  #diagram = new Diagram((threshold) => this.#preview(threshold));
  #history;
  #frame;
  #scale;

  /** The threshold that the user is trying, or null for the seal's. */
  #tried = null;

  constructor() {
    byId('reset-threshold').addEventListener('click', () => this.#preview(null));
    byId('show-critical').addEventListener('change', () => this.#preview(this.#tried));
  }

  /** Forgets the complex, and shows only a headline and a sentence. */
  clear(headline, sentence = '') {
    [this.#history, this.#frame, this.#scale, this.#tried] = [new History(), null, null, null];
    ['events', 'lacking'].forEach((id) => setChildren(id, []));
    this.#showOnly(headline, sentence);
  }

  #showOnly(headline, sentence) {
    PARTS.forEach((id) => show(id, false));
    setText('headline', headline);
    setText('facts', sentence);
    setText('frame', '');
  }

  show(status, picture, layout) {
    // While frames are streaming, the next one nearly always lacks something.
    const lacking = status.lacking.filter((line) => !picture || !line.startsWith('frame '));
    setChildren('lacking', lacking.map((line) => element('li', capital(line))));
    if (!picture) {
      this.#frame = null;
      if (status.seal) this.#showOnly('Waiting for values', 'The complex is finished, and appears with its first frame.');
      else this.#showOnly('Still arriving', 'The complex appears once all its parts are here.');
      return;
    }
    const { placeOf, isPlaced } = this.#frame?.layout === layout ? this.#frame : {
      placeOf: new Map(layout?.ids.map((id, place) => [id, place])),
      isPlaced: Boolean(layout?.ids.length) && layout.positions.every((position) => position.length),
    };
    this.#frame = { status, picture, layout, placeOf, isPlaced };
    this.#history.add(picture, placeOf);
    if (picture.field) this.#scale = Scale.covering(picture.field.values, this.#scale);
    else this.#tried = null;
    setText('frame', frameName(picture));
    show('drawn', isPlaced);
    show('undrawn', !isPlaced);
    show('events-card', picture.seal.trackFeatures);
    if (!isPlaced) showUndrawn(picture, layout);
    this.#preview(this.#tried);
  }

  #preview(tried) {
    this.#tried = tried;
    if (!this.#frame) return;
    const { status, picture, layout, placeOf, isPlaced } = this.#frame;
    const { seal, summary, field } = picture;
    const threshold = tried ?? seal.persistence ?? 0;
    const all = field ? candidates(picture, layout) : [];
    const spots = seal.trackFeatures && tried === null
      ? picture.features
        .filter((spot) => spot.change !== 'VANISHED')
        .map((spot) => ({ ...spot, place: placeOf.get(spot.vertex), label: label(spot.name, spot.vertex) }))
      : all.filter((spot) => strength(spot) > threshold);
    spots.sort((one, other) => strength(other) - strength(one));

    const isCut = seal.trackFeatures && tried === null
      ? picture.features.length < summary.features
      : field && [field.peaks, field.pits].some((some) => some.count > some.vertices.length && some.persistence.at(-1) > threshold);
    const found = capital((isCut ? 'at least ' : '') + spotCounts(spots));
    const criticalCount = count(summary.critical.reduce((sum, some) => sum + some, 0), 'critical cell');
    setText('headline', field || seal.trackFeatures ? found + (tried === null ? '' : ' (preview)') : criticalCount);
    setText('facts', [...facts(picture), `${count(status.framesPublished, 'frame')} so far`].join(' · '));
    this.#listSpots(spots);
    show('diagram-card', Boolean(field));
    if (field) this.#showDiagram(all, threshold, isCut ? null : field.peaks.count + field.pits.count - spots.length);
    if (isPlaced) this.#map.show({ picture, layout, placeOf, spots, scale: this.#scale, trails: this.#history.trails });
  }

  #listSpots(spots) {
    show('spots-card', spots.length > 0);
    const listed = spots.slice(0, SPOTS_LISTED);
    // Tracks keep their rows while their strengths change.
    listed.sort((one, other) => one.kind.localeCompare(other.kind) || (one.trackId ?? 0) - (other.trackId ?? 0));
    setTable('spots', ['spot', 'where', 'value', 'stands out by'], listed.map((spot) => [
      element('span', `${spot.kind === 'PEAK' ? '▲' : '▼'} ${spotName(spot)}`, spot.kind),
      spot.label,
      number(spot.value),
      spot.persistence !== null ? number(spot.persistence) : spot.kind === 'PEAK' ? 'the highest' : 'the lowest',
    ]));
    setText('spots-rest', spots.length > listed.length ? `And ${count(spots.length - listed.length, 'weaker one')}.` : '');
  }

  #showDiagram(all, threshold, dropped) {
    const { picture: { seal, field }, isPlaced } = this.#frame;
    const loops = byId('show-critical').checked || !isPlaced
      ? field.pairs.map(([, value, persistence]) => ({ kind: 'loop', value, persistence }))
      : [];
    this.#diagram.show({ points: [...loops, ...all], scale: this.#scale, threshold });
    const sentences = [];
    if (this.#tried === null && seal.persistence === null) sentences.push('No threshold is set, so nothing counts as noise.');
    else if (dropped !== null) sentences.push(`${count(dropped, 'bump or dip counts', 'bumps and dips count')} as noise.`);
    if (loops.length) sentences.push('Circles are loops and voids.');
    if (this.#tried !== null) sentences.push(`This is a preview. To keep it, send with --persistence ${this.#tried}.`);
    setText('verdict', sentences.join(' '));
    show('reset-threshold', this.#tried !== null);
  }
}
