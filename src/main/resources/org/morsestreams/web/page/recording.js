// Reads the run that is packed into a page that stands alone. Recording.java writes it.

import { label, moment } from './words.js';

const MARK = { HOT: 'PEAK', COLD: 'PIT' };
const [IS_SEEN, IS_LONE, IS_MERGED] = [1, 2, 4];
const WORDS_A_SPOT = 6;

export async function unpack(base64) {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const buffer = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  const length = new DataView(buffer).getInt32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
  return new Recording(header, buffer, 1 + Math.ceil(length / 4));
}

class Recording {
  #ints;
  #floats;
  #starts;
  #byNumber;

  constructor(header, buffer, firstWord) {
    Object.assign(this, header);
    [this.#ints, this.#floats] = [new Int32Array(buffer), new Float32Array(buffer)];
    let next = firstWord;
    this.#starts = header.lengths.map((length) => (next += length) - length);
    this.spots = header.spots.map((spot) => ({
      ...spot,
      kind: MARK[spot.kind],
      label: label(spot.name, spot.vertex),
      from: this.indexOf(spot.firstFrame),
      to: this.indexOf(spot.lastFrame),
      best: this.indexOf(spot.strongestFrame),
    }));
    this.#byNumber = new Map(this.spots.map((spot) => [spot.number, spot]));
  }

  /** Of the frames that were kept, the nearest to that one. */
  indexOf(frame) {
    let [low, high] = [0, this.frames.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (frame > this.frames[middle] / 2 + this.frames[middle + 1] / 2) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** A frame's time in the run's zone, or its number. */
  when(frame) {
    if (!this.sensors) return `frame ${frame}`;
    const [, offset] = this.offsets.findLast(([from]) => from <= frame) ?? this.offsets[0];
    return moment(frame + offset, this.sensors.windowMs);
  }

  /** The spots that are alive in a frame and part of no other, as the map draws them. */
  spotsIn(index) {
    const start = this.#starts[index];
    return Array.from({ length: this.#ints[start] }, (_, i) => start + 1 + i * WORDS_A_SPOT).flatMap((at) => {
      const [number, place, size, flags] = this.#ints.subarray(at, at + 4);
      const life = this.#byNumber.get(number);
      return !life || flags & IS_MERGED ? [] : {
        life,
        spotId: life.spotId,
        trackId: life.spotId,
        kind: life.kind,
        place,
        size,
        isSeen: Boolean(flags & IS_SEEN),
        lone: Boolean(flags & IS_LONE),
        value: this.#floats[at + 4],
        persistence: this.#floats[at + 5],
      };
    });
  }

  #valuesStart(index) {
    return this.#starts[index] + 1 + this.#ints[this.#starts[index]] * WORDS_A_SPOT;
  }

  /** A frame's `values`, `triangles` and `edges`. */
  field(index) {
    let at = this.#valuesStart(index);
    const values = Array.from(this.#floats.subarray(at, at += this.layout.ids.length), (value) => (Number.isNaN(value) ? null : value));
    const list = () => this.#ints.subarray(at + 1, at += 1 + this.#ints[at]);
    const cells = (whole, size) => {
      const gone = new Set(list());
      const kept = [];
      for (let first = 0; first < whole.length; first += size) {
        const corners = whole.slice(first, first + size);
        if (!gone.has(first / size) && corners.every((corner) => values[corner] !== null)) kept.push(...corners);
      }
      return kept.concat(Array.from(list()));
    };
    return { values, triangles: cells(this.layout.triangles, 3), edges: cells(this.layout.edges, 2) };
  }

  /** The lowest and the highest value of all frames. */
  range() {
    let [low, high] = [Infinity, -Infinity];
    this.frames.forEach((_, index) => {
      const at = this.#valuesStart(index);
      for (const value of this.#floats.subarray(at, at + this.layout.ids.length)) {
        if (value < low) low = value;
        if (value > high) high = value;
      }
    });
    return low > high ? [] : [low, high];
  }
}
