// What the spots have done while the page was watching: their trails, and events in words.

import { element, setChildren } from './dom.js';
import { label, number, shortFrameName, spotName } from './words.js';

const TRAIL_FRAMES = 45;
const EVENTS_KEPT = 40;

/** A spot that wavers between two sensors would otherwise fill the list. */
const MOVES_EVERY_MS = 5000;

export class History {
  /** For each track, the places in the layout where it has been, the latest last. */
  trails = new Map();
  #tracks = new Map();
  #events = [];
  #last;

  /** Compares with the last frame that was shown, so a change in a skipped frame is not lost. */
  add(picture, placeOf) {
    const { revision, frame } = picture.summary;
    if (this.#last?.revision === revision && this.#last.frame === frame) return;
    const trails = this.#last?.revision === revision ? this.trails : new Map();
    const before = this.#tracks;
    const news = [];
    [this.trails, this.#tracks] = [new Map(), new Map()];
    for (const spot of picture.features) {
      const { trackId } = spot;
      const where = label(spot.name, spot.vertex);
      let told = before.get(trackId);
      before.delete(trackId);
      if (spot.change === 'VANISHED') {
        news.push([spot, `vanished from ${where}`]);
        continue;
      }
      if (!told || (told.where !== where && Date.now() - told.at > MOVES_EVERY_MS)) {
        const verb = told ? 'moved to' : this.#last || spot.change === 'APPEARED' ? 'appeared at' : 'is at';
        news.push([spot, `${verb} ${where} (${number(spot.value)})`]);
        told = { spot, where, at: Date.now() };
      }
      this.#tracks.set(trackId, told);
      this.trails.set(trackId, [...(trails.get(trackId) ?? []), placeOf.get(spot.vertex)].slice(-TRAIL_FRAMES));
    }
    // Of a large frame only the strongest are sent, so one that is absent need not be gone.
    if (picture.features.length === picture.summary.features) before.forEach(({ spot }) => news.push([spot, 'vanished']));
    this.#last = picture.summary;

    const lines = news.slice(0, EVENTS_KEPT).map(([spot, text]) =>
      element('li', [element('time', shortFrameName(picture)), element('b', spotName(spot), spot.kind), text]));
    this.#events = [...lines, ...this.#events].slice(0, EVENTS_KEPT);
    setChildren('events', this.#events);
  }
}
