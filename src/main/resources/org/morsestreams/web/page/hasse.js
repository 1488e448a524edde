// The Hasse diagram of a small complex, a row for each dimension.

import { cellNames, shortened } from './words.js';

const [ROW_HEIGHT, BOX_HEIGHT, CAPTION_WIDTH, LETTER_WIDTH] = [92, 22, 84, 7];

function svg(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

function link(facet, cell, isPaired) {
  const [x1, y1, x2, y2] = [facet.x, facet.y - BOX_HEIGHT / 2, cell.x, cell.y + BOX_HEIGHT / 2];
  if (!isPaired) return svg('line', { x1, y1, x2, y2 });
  const transform = `translate(${x2} ${y2}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
  return svg('g', {}, svg('line', { x1, y1, x2, y2, class: 'paired' }), svg('polygon', { points: '1,0 -11,5 -11,-5', transform }));
}

function box({ x, y, text, width, partner }) {
  return svg(
    'g',
    { class: partner < 0 ? 'critical' : 'matched' },
    svg('rect', { x: x - width / 2, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 6 }),
    svg('text', { x, y: y + 4 }, text),
  );
}

export function hasseDiagram(hasse, layout, room) {
  const rows = [];
  const cells = hasse.map((cell) => {
    const text = cell.corners.map((place) => shortened(layout.names[place] ?? layout.ids[place], 20)).join(' ');
    const placed = { ...cell, text, width: 14 + LETTER_WIDTH * text.length };
    (rows[cell.corners.length - 1] ??= []).push(placed);
    return placed;
  });
  const needed = rows.map((row) => row.length * (6 + Math.max(...row.map((cell) => cell.width))));
  const width = Math.max(Math.min(room, 780) - CAPTION_WIDTH, ...needed);
  const rowY = (dimension) => BOX_HEIGHT + (rows.length - 1 - dimension) * ROW_HEIGHT;
  const aboveFacets = ({ facets }) => facets.reduce((sum, facet) => sum + cells[facet].x, 0);
  rows.forEach((row, dimension) => row
    .sort((one, other) => aboveFacets(one) - aboveFacets(other))
    .forEach((cell, i) => Object.assign(cell, { x: CAPTION_WIDTH + (width * (i + 0.5)) / row.length, y: rowY(dimension) })));
  const links = (arePaired) => cells.flatMap((cell) =>
    cell.facets.filter((facet) => (facet === cell.partner) === arePaired).map((facet) => link(cells[facet], cell, arePaired)));
  return svg(
    'svg',
    { width: CAPTION_WIDTH + width, height: rowY(0) + BOX_HEIGHT },
    ...rows.map((_, dimension) => svg('text', { x: 0, y: rowY(dimension) + 4, class: 'row' }, cellNames(dimension)[1])),
    ...links(false),
    ...links(true),
    ...cells.map(box),
  );
}
