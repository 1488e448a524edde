// The spots through time: an overview of the whole run under the slider, and a close-up of the frames near the present.

import { byId, element, penFor, setText, show } from './dom.js';
import { INK, MUTED, TINT } from './signs.js';

/** Half the slider's knob, so that a frame lies under the knob that points at it. */
const INSET = 8;
const AXIS = 18;
const LABEL_PIXELS = 170;
const CLICK_PIXELS = 5;
const LANE_PIXELS = 22;
const MOST_BARS = 300;
const CLOSE_UP_FRAMES = 72;

/** Up to this many frames the close-up shows them all, and the overview is only its axis. */
const SHORT_RUN = 2 * CLOSE_UP_FRAMES;

export class Timeline {
  #canvas = byId('overview');
  #backdrop = document.createElement('canvas');
  #run;
  #describe;
  #choose;
  #isLong;
  #boxes = [];
  #bars = new Map();
  #closeUp = null;
  #shown = [0, null];

  constructor(run, { describe, choose, seek }) {
    [this.#run, this.#describe, this.#choose] = [run, describe, choose];
    this.#isLong = run.frames.length > SHORT_RUN && run.spots.length > 0;
    this.#canvas.classList.toggle('tall', this.#isLong);
    show('close-up', run.spots.length > 0);
    if (run.spots.length) {
      setText('timeline-hint', `Each bar is a spot${this.#isLong ? ': hot ones rise, cold ones hang, and taller is stronger' : ''}. Click one to go to it.`);
    }
    this.#canvas.addEventListener('click', ({ offsetX, offsetY }) => {
      const spot = this.#spotAt(offsetX, offsetY);
      if (spot) choose(spot);
      else seek(Math.round(((offsetX - INSET) / (this.#canvas.clientWidth - 2 * INSET)) * (run.frames.length - 1)));
    });
    this.#canvas.addEventListener('pointermove', ({ offsetX, offsetY }) => {
      const spot = this.#spotAt(offsetX, offsetY);
      this.#canvas.title = spot ? describe(spot) : '';
    });
    new ResizeObserver(() => {
      this.#drawBackdrop();
      this.show(...this.#shown);
    }).observe(this.#canvas);
  }

  #x(index) {
    return INSET + (index / Math.max(1, this.#run.frames.length - 1)) * (this.#canvas.clientWidth - 2 * INSET);
  }

  /** Where bars overlap, the one whose tip is nearest. */
  #spotAt(x, y) {
    const away = (from, to, at) => Math.max(0, from - at, at - to);
    let [found, least] = [null, Infinity];
    for (const { spot, left, right, top, bottom } of this.#boxes) {
      const distance = Math.hypot(away(left, right, x), away(top, bottom, y));
      const rank = distance + Math.abs(y - (spot.kind === 'PEAK' ? top : bottom)) / 4;
      if (distance <= CLICK_PIXELS && rank < least) [found, least] = [spot, rank];
    }
    return found;
  }

  #drawBackdrop() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const { frames, spots } = this.#run;
    const pen = penFor(this.#backdrop, width, height);
    const middle = AXIS + (height - AXIS) / 2;
    this.#boxes = !this.#isLong ? [] : spots.map((spot) => {
      const reach = 2 + (middle - AXIS - 4) * Math.sqrt(spot.strength / spots[0].strength);
      const left = this.#x(spot.from - 0.5);
      const [top, bottom] = spot.kind === 'PEAK' ? [middle - reach, middle] : [middle + 1, middle + 1 + reach];
      return { spot, left, right: Math.max(left + 1, this.#x(spot.to + 0.5)), top, bottom };
    });
    for (const { spot, left, right, top, bottom } of this.#boxes) {
      pen.fillStyle = `${TINT[spot.kind]}90`;
      pen.fillRect(left, top, right - left, bottom - top);
    }
    pen.fillStyle = MUTED;
    const steps = Math.max(1, Math.min(frames.length - 1, Math.floor(width / LABEL_PIXELS)));
    const isCoarse = this.#run.sensors && frames.at(-1) - frames[0] > steps * 3 * 864e5;
    for (let step = 0; step <= steps; step++) {
      const index = Math.round((step * (frames.length - 1)) / steps);
      pen.textAlign = step === 0 ? 'left' : step === steps ? 'right' : 'center';
      pen.fillRect(this.#x(index), 0, 1, 4);
      pen.fillText(this.#run.when(frames[index]).slice(0, isCoarse ? 10 : undefined), this.#x(index), 11);
    }
  }

  show(index, chosen) {
    this.#shown = [index, chosen];
    if (!this.#run.spots.length) return this.#drawOverview(index, chosen);
    const last = this.#run.frames.length - 1;
    if (!this.#closeUp || index < this.#closeUp.from || index > this.#closeUp.to) {
      const from = this.#isLong ? Math.max(0, Math.min(last - CLOSE_UP_FRAMES, index - CLOSE_UP_FRAMES / 3)) : 0;
      this.#layOut(from, this.#isLong ? from + CLOSE_UP_FRAMES : last);
    }
    byId('cursor').style.left = `${this.#share(index)}%`;
    this.#bars.forEach((bar, spot) => bar.classList.toggle('chosen', spot === chosen));
    return this.#drawOverview(index, chosen);
  }

  #drawOverview(index, chosen) {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (!width || !this.#backdrop.width) return;
    const pen = penFor(this.#canvas);
    if (this.#isLong) {
      const { from, to } = this.#closeUp;
      pen.fillStyle = '#dde3ea';
      pen.fillRect(this.#x(from), AXIS, this.#x(to) - this.#x(from), height);
    }
    pen.drawImage(this.#backdrop, 0, 0, width, height);
    pen.fillStyle = INK;
    if (this.#isLong) pen.fillRect(this.#x(index) - 0.5, AXIS, 1, height);
    const box = this.#boxes.find(({ spot }) => spot === chosen);
    pen.strokeStyle = '#f0b400';
    pen.lineWidth = 2;
    if (box) pen.strokeRect(box.left - 2, box.top - 1, box.right - box.left + 4, box.bottom - box.top + 2);
  }

  /** How far across the close-up a frame lies, in per cent. */
  #share(index) {
    const { from, to } = this.#closeUp;
    return 100 * Math.max(0, Math.min(1, (index - from) / Math.max(1, to - from)));
  }

  /** The strongest spots get the top lanes. */
  #layOut(from, to) {
    this.#closeUp = { from, to };
    const run = this.#run;
    const lanes = [];
    const near = run.spots.filter((spot) => spot.to >= from && spot.from <= to);
    this.#bars = new Map(near.slice(0, MOST_BARS).map((spot) => {
      let lane = lanes.findIndex((taken) => taken.every((other) => other.to < spot.from || other.from > spot.to));
      if (lane < 0) lane = lanes.push([]) - 1;
      lanes[lane].push(spot);
      const [left, right] = [this.#share(spot.from - 0.5), this.#share(spot.to + 0.5)];
      const width = ((right - left) * byId('lanes').clientWidth) / 100;
      const text = `${spot.kind === 'PEAK' ? '▲' : '▼'} ${width > 60 ? spot.spotId : ''} ${width > 130 ? `at ${spot.label}` : ''}`;
      const bar = Object.assign(element('button', text, spot.kind), { type: 'button', title: this.#describe(spot), ariaLabel: spot.spotId });
      Object.assign(bar.style, { left: `${left}%`, width: `calc(${right - left}% - 1px)`, top: `${1 + lane * LANE_PIXELS}px` });
      bar.addEventListener('click', () => this.#choose(spot));
      return [spot, bar];
    }));
    byId('lanes').replaceChildren(...this.#bars.values());
    if (!this.#isLong) byId('lanes-box').style.maxHeight = `${lanes.length * LANE_PIXELS + 4}px`;
    byId('cursor').style.height = `${lanes.length * LANE_PIXELS}px`;
    const rest = near.length > MOST_BARS ? `The strongest ${MOST_BARS} spots are shown.` : '';
    setText('close-up-span', this.#isLong ? `Close up: ${run.when(run.frames[from])} to ${run.when(run.frames[to])}. ${rest}` : rest);
  }
}
