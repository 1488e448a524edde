// Shows one complex: its headline, its map or tables, its spots and its diagram.

import { AlarmHistory, aliveSpots, headline, listAlarms } from './alarms.js';
import { Diagram } from './diagram.js';
import { byId, element, setChildren, setTable, setText, show } from './dom.js';
import { History } from './history.js';
import { FieldMap } from './map.js';
import { QUIET_SPAN, Scale } from './scale.js';
import { showUndrawn } from './undrawn.js';
import { capital, cellNames, count, frameName, label, number, spotCounts, spotName, whole } from './words.js';

const SPOTS_LISTED = 6;
const PARTS = ['drawn', 'undrawn', 'alarms-card', 'spots-card', 'diagram-card', 'events-card'];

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

/** The same as spots would judge them: none stands out by more than its distance from the median. */
function aboveMedian(all, { seal, field }) {
  const live = Float64Array.from(field.values.filter((value) => value !== null)).sort();
  const median = live[live.length >> 1] / 2 + live[(live.length - 1) >> 1] / 2;
  return all
    .filter(({ kind }) => seal.spots.kinds !== (kind === 'PEAK' ? 'COLD' : 'HOT'))
    .map((bump) => ({ ...bump, persistence: Math.min(strength(bump), (bump.kind === 'PEAK' ? 1 : -1) * (bump.value - median)) }))
    .filter(({ persistence }) => persistence > 0);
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
  clear(title, sentence = '') {
    [this.#history, this.#frame, this.#scale, this.#tried] = [null, null, null, null];
    ['events', 'lacking'].forEach((id) => setChildren(id, []));
    this.#showOnly(title, sentence);
  }

  #showOnly(title, sentence) {
    PARTS.forEach((id) => show(id, false));
    setText('headline', title);
    byId('headline').className = '';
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
    const Kept = picture.spots ? AlarmHistory : History;
    if (!(this.#history instanceof Kept)) this.#history = new Kept();
    this.#frame.alive = picture.spots && aliveSpots(picture, layout, placeOf);
    this.#history.add(picture, this.#frame.alive ?? placeOf);
    // A quiet field should look it, and not have its noise stretched over all the colours.
    const leastSpan = picture.spots ? QUIET_SPAN * (picture.seal.persistence ?? 0) : 0;
    if (picture.field) this.#scale = Scale.covering(picture.field.values, this.#scale, leastSpan);
    else this.#tried = null;
    setText('frame', frameName(picture));
    show('drawn', isPlaced);
    show('undrawn', !isPlaced);
    show('events-card', picture.seal.trackFeatures || Boolean(picture.spots));
    if (!isPlaced) showUndrawn(picture, layout);
    this.#preview(this.#tried);
  }

  #preview(tried) {
    this.#tried = tried;
    if (!this.#frame) return;
    const { status, picture, layout, placeOf, isPlaced, alive } = this.#frame;
    const { seal, field } = picture;
    const threshold = tried ?? seal.persistence ?? 0;
    const bumps = field ? candidates(picture, layout) : [];
    const all = field && alive ? aboveMedian(bumps, picture) : bumps;
    const { spots, dropped } = alive && tried === null ? this.#showAlarms() : this.#showPeaks(all, threshold);
    byId('headline').className = alive?.length === 0 && tried === null ? 'quiet' : '';
    setText('facts', [...facts(picture), `${count(status.framesPublished, 'frame')} so far`].join(' · '));
    // The diagram is of the readings as they are, and says nothing about what is left once their slope is out.
    show('diagram-card', Boolean(field) && !seal.spots?.detrend);
    if (field) this.#showDiagram(all, threshold, dropped);
    if (isPlaced) this.#map.show({ picture, layout, placeOf, spots, scale: this.#scale, trails: this.#history.trails });
  }

  #showAlarms() {
    const { picture, alive } = this.#frame;
    setText('headline', headline(picture));
    listAlarms(picture, alive);
    show('spots-card', false);
    return { spots: alive.filter((spot) => spot.other === null && spot.place >= 0), dropped: null };
  }

  /** The tracked features, or else every bump and dip over the threshold. */
  #showPeaks(all, threshold) {
    const { picture, placeOf } = this.#frame;
    const { seal, summary, field } = picture;
    const tried = this.#tried;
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
    show('alarms-card', false);
    this.#listSpots(spots);
    return { spots, dropped: isCut || !field ? null : field.peaks.count + field.pits.count - spots.length };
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
