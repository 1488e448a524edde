// Spots, which are what a person may be woken for: the headline, the list, and what they did while the page watched.

import { element, setChildren, setText, show } from './dom.js';
import { count, label, number, rough, shortFrameName, span, whole } from './words.js';

const LISTED = 6;
const TRAIL_FRAMES = 45;
const EVENTS_KEPT = 40;
const MARK = { HOT: 'PEAK', COLD: 'PIT' };

/** The spots that are alive, in the form that the map draws. One from an earlier revision is found by its name. */
export function aliveSpots({ spots: current }, layout, placeOf) {
  return current.spots.map((spot) => {
    const place = placeOf.get(spot.vertex);
    return {
      ...spot,
      kind: MARK[spot.kind],
      trackId: spot.spotId,
      persistence: spot.strength,
      label: label(spot.name, spot.vertex),
      place: !layout || spot.name === null || layout.names[place] === spot.name ? place : layout.names.indexOf(spot.name),
      isSeen: spot.lastFrame === current.frame && spot.other === null,
    };
  });
}

export function headline({ spots: current }) {
  if (!current.spots.length) return 'All quiet';
  const hot = current.spots.filter((spot) => spot.kind === 'HOT').length;
  const kinds = [[hot, 'hot spot'], [current.spots.length - hot, 'cold spot']].filter(([some]) => some);
  return kinds.map((kind) => count(...kind)).join(' and ') + (current.omitted ? `, and ${whole(current.omitted)} weaker` : '');
}

const at = ({ seal }, frame) => shortFrameName({ seal, summary: { frame } });

function age(picture, spot) {
  const { sensors } = picture.seal;
  const lasted = sensors ? `, for ${span(Math.max(0, spot.lastFrame - spot.firstFrame) + sensors.windowMs)}` : '';
  return `Since ${at(picture, spot.firstFrame)}${lasted}`;
}

function remarks(picture, spot) {
  const [one, many] = picture.seal.sensors ? ['sensor', 'sensors'] : ['vertex', 'vertices'];
  if (spot.other !== null) return element('span', `now part of ${spot.other}`, 'tag');
  if (!spot.isSeen) return element('span', `unseen since ${at(picture, spot.lastFrame)}`, 'tag');
  return spot.lone ? element('span', `one ${one} alone`, 'tag lone') : count(spot.size, one, many);
}

export function listAlarms(picture, spots) {
  const listed = spots.slice(0, LISTED);
  // Spots keep their rows while their strengths change.
  listed.sort((one, other) => other.firstFrame - one.firstFrame || one.spotId.localeCompare(other.spotId));
  setChildren('alarms', listed.map((spot) => element('li', [
    element('div', [
      element('b', `${spot.kind === 'PEAK' ? '▲' : '▼'} ${spot.spotId}`, spot.kind),
      element('span', `${number(spot.value)} at ${spot.label}`, 'where'),
      element('span', `stands out by ${rough(spot.strength)}`),
    ]),
    element('div', [element('span', age(picture, spot), 'where'), remarks(picture, spot)], 'hint'),
  ], spot.isSeen ? '' : 'unseen')));
  const rest = spots.length + picture.spots.omitted - listed.length;
  const quiet = `No spot at the threshold of ${number(picture.seal.persistence ?? Infinity)}.`;
  setText('alarms-rest', !spots.length ? quiet : rest ? `And ${count(rest, 'weaker one')}.` : '');
  show('alarms-card', true);
}

export class AlarmHistory {
  /** For each spot, the places in the layout where it has been, the latest last. */
  trails = new Map();
  #before = new Map();
  #events = [];
  #last;

  /** Compares with the last frame that was shown, so only a spot that came and went between the two is lost. */
  add(picture, spots) {
    const { revision, frame, omitted } = picture.spots;
    if (this.#last?.revision === revision && this.#last.frame === frame) return;
    const trails = this.#last?.revision === revision ? this.trails : new Map();
    const before = this.#before;
    const news = [];
    [this.trails, this.#before] = [new Map(), new Map()];
    for (const spot of spots) {
      const was = before.get(spot.spotId);
      before.delete(spot.spotId);
      if (!was) news.push([spot, spot.firstFrame, `${this.#last ? 'started at' : 'started, and is now at'} ${spot.label}`]);
      else if (spot.other !== was.other) news.push([spot, frame, spot.other ? `merged into ${spot.other}` : `parted from ${was.other}`]);
      this.#before.set(spot.spotId, spot);
      const trail = trails.get(spot.spotId) ?? [];
      this.trails.set(spot.spotId, spot.isSeen ? [...trail, spot.place].slice(-TRAIL_FRAMES) : trail);
    }
    // Of very many only the strongest are sent, so one that is absent need not have ended.
    if (!omitted) before.forEach((spot) => news.push([spot, frame, spot.other ? `ended as part of ${spot.other}` : `ended at ${spot.label}`]));
    this.#last = picture.spots;

    const lines = news.sort((one, other) => other[1] - one[1]).slice(0, EVENTS_KEPT).map(([spot, when, text]) =>
      element('li', [element('time', at(picture, when)), element('b', spot.spotId, spot.kind), text]));
    this.#events = [...lines, ...this.#events].slice(0, EVENTS_KEPT);
    setChildren('events', this.#events);
  }
}
