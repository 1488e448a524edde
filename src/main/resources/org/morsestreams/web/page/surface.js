// Paints the triangles pixel by pixel. A canvas cannot blend three corners' colours, and is slow with 20,000 paths.

import { BANDS, COLOURS } from './scale.js';

const MOST_PIXELS = 1_500_000;
const LIGHTS = 64;

/** For each light from dim to full, each band's colour as a pixel. */
const PIXELS = new Uint32Array(
  Uint8Array.from(
    Array.from({ length: LIGHTS }, (_, light) =>
      COLOURS.map((colour) => [...colour.map((part) => part * (0.5 + (0.5 * light) / (LIGHTS - 1))), 255])).flat(2),
  ).buffer,
);

export class Surface {
  #canvas = document.createElement('canvas');
  #image;
  #pixels;
  #depths;
  #density;
  #view;

  draw(pen, view, { values, triangles }, scale) {
    this.#prepare(view);
    const bands = Float32Array.from(values, (value) => scale.share(value) * BANDS);
    const { y } = view;
    for (let i = 0; i < triangles.length; i += 3) {
      let a = triangles[i], b = triangles[i + 1], c = triangles[i + 2], swapped;
      if (y[b] < y[a]) (swapped = a), (a = b), (b = swapped);
      if (y[c] < y[b]) (swapped = b), (b = c), (c = swapped);
      if (y[b] < y[a]) (swapped = a), (a = b), (b = swapped);
      this.#fill(a, b, c, bands);
    }
    this.#canvas.getContext('2d').putImageData(this.#image, 0, 0);
    pen.drawImage(this.#canvas, 0, 0, this.#image.width / this.#density, this.#image.height / this.#density);
  }

  /** Whether a vertex is on screen and not behind the surface. */
  shows(vertex) {
    const { x, y, z, isSolid, spacing } = this.#view;
    if (!this.#view.contains(x[vertex], y[vertex])) return false;
    const pixel = Math.floor(y[vertex] * this.#density) * this.#image.width + Math.floor(x[vertex] * this.#density);
    return !isSolid || this.#depths[pixel] <= z[vertex] + 4 + Math.min(spacing / 2, 20);
  }

  #prepare(view) {
    this.#view = view;
    this.#density = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (view.width * view.height)));
    const [width, height] = [view.width, view.height].map((length) => Math.ceil(length * this.#density));
    if (this.#image?.width !== width || this.#image.height !== height) {
      Object.assign(this.#canvas, { width, height });
      this.#image = new ImageData(width, height);
      this.#pixels = new Uint32Array(this.#image.data.buffer);
      this.#depths = new Float32Array(width * height);
    }
    this.#pixels.fill(0);
    if (view.isSolid) this.#depths.fill(-Infinity);
  }

  /** Fills a triangle whose corners are given from the top down, a row at a time. */
  #fill(a, b, c, bands) {
    const { x, y, z, isSolid } = this.#view;
    const density = this.#density, pixels = this.#pixels, depths = this.#depths;
    const { width, height } = this.#image;
    const ax = x[a] * density - 0.5, ay = y[a] * density - 0.5;
    const bx = (x[b] - x[a]) * density, by = (y[b] - y[a]) * density;
    const cx = (x[c] - x[a]) * density, cy = (y[c] - y[a]) * density;
    const area = bx * cy - cx * by;
    if (area === 0) return;
    const bandPerX = ((bands[b] - bands[a]) * cy - (bands[c] - bands[a]) * by) / area;
    const bandPerY = ((bands[c] - bands[a]) * bx - (bands[b] - bands[a]) * cx) / area;
    const depthPerX = ((z[b] - z[a]) * cy - (z[c] - z[a]) * by) / area;
    const depthPerY = ((z[c] - z[a]) * bx - (z[b] - z[a]) * cx) / area;
    const facing = 1 / Math.sqrt(1 + (depthPerX * depthPerX + depthPerY * depthPerY) * density * density);
    const palette = Math.round(facing * (LIGHTS - 1)) * BANDS;
    const lastRow = Math.min(height, Math.ceil(ay + cy));
    for (let row = Math.max(0, Math.ceil(ay)); row < lastRow; row++) {
      const down = row - ay;
      const long = (cx * down) / cy;
      const short = down < by ? (bx * down) / by : bx + ((cx - bx) * (down - by)) / (cy - by);
      const first = Math.max(0, Math.ceil(ax + Math.min(long, short)));
      const end = Math.min(width, Math.ceil(ax + Math.max(long, short)));
      let band = bands[a] + bandPerY * down + bandPerX * (first - ax);
      let depth = z[a] + depthPerY * down + depthPerX * (first - ax);
      for (let pixel = row * width + first; pixel < row * width + end; pixel++, band += bandPerX, depth += depthPerX) {
        if (isSolid) {
          if (depth < depths[pixel]) continue;
          depths[pixel] = depth;
        }
        pixels[pixel] = PIXELS[palette + (band >= BANDS ? BANDS - 1 : band < 0 ? 0 : band | 0)];
      }
    }
  }
}
