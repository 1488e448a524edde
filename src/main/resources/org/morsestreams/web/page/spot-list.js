// All spots of a run as a list, and one spot's life in words.

import { byId, element, setText, show } from './dom.js';
import { count, number, rough, span } from './words.js';

const PAGE = 100;
const ORDERS = {
  strength: (one, other) => other.strength - one.strength,
  length: (one, other) => other.lastFrame - other.firstFrame - (one.lastFrame - one.firstFrame),
  time: (one, other) => one.firstFrame - other.firstFrame,
};

export const title = (spot) => `${spot.kind === 'PEAK' ? '▲' : '▼'} ${spot.spotId}`;

function lasted(run, { firstFrame, lastFrame }) {
  return run.sensors ? span(lastFrame - firstFrame + run.sensors.windowMs) : count(lastFrame - firstFrame + 1, 'frame');
}

export function story(run, spot) {
  const endings = { FADED: 'Then it faded.', MERGED: `Then it merged into ${spot.other}.`, NO_DATA: 'Then its data stopped.' };
  return [
    `From ${run.when(spot.firstFrame)}, for ${lasted(run, spot)}.`,
    `Strongest at ${run.when(spot.strongestFrame)}: ${number(spot.value)} at ${spot.label}, which stands out by ${rough(spot.strength)}.`,
    spot.lone ? `One ${run.sensors ? 'sensor' : 'vertex'} alone showed that: a fault, or a very small source.` : '',
    spot.reason === null ? 'It had not ended when the data did.' : endings[spot.reason],
  ].filter(Boolean).join(' ');
}

export class SpotList {
  #run;
  #choose;
  #rows = new Map();
  #chosen = null;

  constructor(run, choose) {
    [this.#run, this.#choose] = [run, choose];
    show('all-card', run.hasSpots);
    show('order', run.spots.length > 1);
    setText('all-name', run.spots.length ? `${count(run.spotCount, 'spot')} in all` : 'No spots');
    setText('all-hint', run.spots.length
      ? `Places that stood out from their surroundings by more than ${number(run.persistence)}. Click one to go to it.`
      : `Nothing stood out from its surroundings by more than ${number(Number(run.persistence))} for long enough.`);
    byId('order').addEventListener('change', () => {
      this.#list(PAGE);
      byId('all').scrollTop = 0;
    });
    this.#list(PAGE);
  }

  #list(most) {
    const run = this.#run;
    const spots = [...run.spots].sort(ORDERS[byId('order').value]);
    const button = (content, action) => Object.assign(element('button', content), { type: 'button', onclick: action });
    this.#rows = new Map(spots.slice(0, most).map((spot) => [spot, button([
      element('span', [
        element('b', title(spot), spot.kind),
        element('span', `${number(spot.value)} at ${spot.label}`, 'where'),
        spot.lone ? element('span', `one ${run.sensors ? 'sensor' : 'vertex'}`, 'tag lone hint') : '',
      ]),
      element('span', [
        element('span', `${run.when(spot.firstFrame)}, for ${lasted(run, spot)}`, 'where'),
        element('span', `stands out by ${rough(spot.strength)}`),
      ], 'hint'),
    ], () => this.#choose(spot))]));
    const more = spots.length > most ? [button('Show more', () => this.#list(2 * most))] : [];
    byId('all').replaceChildren(...[...this.#rows.values(), ...more].map((row) => element('li', row)));
    this.mark(this.#chosen);
  }

  mark(spot) {
    this.#rows.get(this.#chosen)?.classList.remove('chosen');
    this.#rows.get(spot)?.classList.add('chosen');
    this.#chosen = spot;
  }
}
