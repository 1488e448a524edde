// The marks that the map, its key and the diagram share. They differ in shape, not only in colour.

export const INK = '#1d2733';
export const MUTED = '#5b6878';
export const TINT = { PEAK: '#b5341a', PIT: '#1f4f9a' };

const SHAPES = {
  PEAK: { corners: [[0, -1.15], [1.05, 0.75], [-1.05, 0.75]], fill: TINT.PEAK, edge: 'white' },
  PIT: { corners: [[0, 1.15], [1.05, -0.75], [-1.05, -0.75]], fill: TINT.PIT, edge: 'white' },
  low: { fill: INK, edge: 'white' },
  pass: { corners: [[0, -1.25], [1.25, 0], [0, 1.25], [-1.25, 0]], fill: 'white', edge: INK },
  top: { corners: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]], fill: INK, edge: 'white' },
  loop: { fill: 'white', edge: MUTED },
};

export function drawSign(pen, name, x, y, size) {
  const { corners, fill, edge } = SHAPES[name];
  pen.beginPath();
  if (corners) corners.forEach(([across, down]) => pen.lineTo(x + across * size, y + down * size));
  else pen.arc(x, y, size, 0, 2 * Math.PI);
  pen.closePath();
  pen.fillStyle = fill;
  pen.fill();
  stroke(pen, edge, size > 5 ? 1.6 : 1);
}

export function stroke(pen, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

export function addLine(pen, x0, y0, x1, y1) {
  pen.moveTo(x0, y0);
  pen.lineTo(x1, y1);
}

export function addCross(pen, x, y, size) {
  addLine(pen, x - size, y - size, x + size, y + size);
  addLine(pen, x - size, y + size, x + size, y - size);
}

export function addArrow(pen, x, y, dx, dy) {
  const head = Math.min(0.4, 5 / Math.hypot(dx, dy));
  addLine(pen, x, y, x + dx, y + dy);
  pen.moveTo(x + dx - head * (dx - 0.55 * dy), y + dy - head * (dy + 0.55 * dx));
  pen.lineTo(x + dx, y + dy);
  pen.lineTo(x + dx - head * (dx + 0.55 * dy), y + dy - head * (dy - 0.55 * dx));
}
