// From a complex's positions to the screen: projection, turning, zoom and pan.

const EARTH_KM = 6371;
const MARGIN = 30;
const RADIANS = Math.PI / 180;

/** Kilometres east and north of the sites' centre, by Lambert's azimuthal projection, which has no date line. */
function flattenGlobe(positions) {
  const sum = [0, 0, 0];
  const angles = positions.map(([longitude, latitude]) => [longitude * RADIANS, latitude * RADIANS]);
  for (const [east, north] of angles) {
    sum[0] += Math.cos(north) * Math.cos(east);
    sum[1] += Math.cos(north) * Math.sin(east);
    sum[2] += Math.sin(north);
  }
  const [east0, north0] = [Math.atan2(sum[1], sum[0]), Math.atan2(sum[2], Math.hypot(sum[0], sum[1]))];
  return angles.map(([east, north]) => {
    const toward = Math.cos(north) * Math.cos(east - east0);
    const nearness = 1 + Math.sin(north0) * Math.sin(north) + Math.cos(north0) * toward;
    const stretch = EARTH_KM * Math.sqrt(2 / Math.max(1e-9, nearness));
    const up = Math.cos(north0) * Math.sin(north) - Math.sin(north0) * toward;
    return [stretch * Math.cos(north) * Math.sin(east - east0), stretch * up, 0];
  });
}

export class View {
  zoom = 1;
  #pan = [0, 0];
  #turn = [0, 0];
  #points;
  #extent;

  constructor(positions, meshing) {
    this.isGeographic = meshing === 'GEOGRAPHIC';
    const points = this.isGeographic
      ? flattenGlobe(positions)
      : positions.map(([x, y = 0, z = 0]) => [x, y, meshing === 'PLANAR' ? 0 : z]);
    const bounds = [0, 1, 2].map((axis) =>
      points.reduce(([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [Infinity, -Infinity]));
    const extent = bounds.map(([low, high]) => high - low);
    const thinnest = extent.lastIndexOf(Math.min(...extent));
    const axes = [[2, 1, 0], [0, 2, 1], [0, 1, 2]][thinnest];
    // Swapping two axes would show a mirror image, unless the depth changes sign.
    const signs = [1, 1, thinnest === 2 ? 1 : -1];
    this.#extent = axes.map((axis) => extent[axis]);
    this.#points = points.map((point) => axes.map((axis, i) => signs[i] * (point[axis] - bounds[axis][0] - extent[axis] / 2)));
    this.isSolid = this.#extent[2] > 0;
    [this.x, this.y, this.z] = axes.map(() => new Float32Array(points.length));
  }

  /** Fills `x`, `y` and `z` with each vertex's place in pixels, z growing towards the viewer. */
  project(width, height) {
    const [across, up] = this.#extent;
    const fit = Math.min((width - 2 * MARGIN) / across, (height - 2 * MARGIN) / up);
    const unit = (Number.isFinite(fit) ? fit : 1) * this.zoom;
    const [[cosYaw, sinYaw], [cosPitch, sinPitch]] = this.#turn.map((angle) => [Math.cos(angle), Math.sin(angle)]);
    const [centreX, centreY] = [width / 2 + this.#pan[0], height / 2 + this.#pan[1]];
    this.#points.forEach((point, vertex) => {
      const depth = point[2] * cosYaw - point[0] * sinYaw;
      this.x[vertex] = centreX + unit * (point[0] * cosYaw + point[2] * sinYaw);
      this.y[vertex] = centreY - unit * (point[1] * cosPitch - depth * sinPitch);
      this.z[vertex] = unit * (depth * cosPitch + point[1] * sinPitch);
    });
    const count = this.#points.length;
    const spacing = unit * Math.max(Math.sqrt((across * up) / count), Math.max(across, up) / count);
    Object.assign(this, { width, height, unit, spacing: spacing || width });
  }

  contains(x, y) {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const zoom = Math.max(0.5, Math.min(500, this.zoom * factor));
    const fixed = [x - this.width / 2, y - this.height / 2];
    this.#pan = this.#pan.map((pan, axis) => fixed[axis] + ((pan - fixed[axis]) * zoom) / this.zoom);
    this.zoom = zoom;
  }

  panBy(dx, dy) {
    this.#pan = [this.#pan[0] + dx, this.#pan[1] + dy];
  }

  turnBy(dx, dy) {
    this.#turn = [this.#turn[0] + dx / 150, this.#turn[1] + dy / 150];
  }

  reset() {
    [this.zoom, this.#pan, this.#turn] = [1, [0, 0], [0, 0]];
  }
}
