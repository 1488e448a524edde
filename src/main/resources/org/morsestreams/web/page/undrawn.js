// What stands in for the map when a complex has no positions, is too large or is closed.

import { byId, element, setChildren, setTable, setText, show } from './dom.js';
import { hasseDiagram } from './hasse.js';
import { capital, cellNames, coordinates, critical, label, number, whole } from './words.js';

const ROWS_PER_DIMENSION = 10;
const REASONS = {
  TOO_LARGE: 'This complex is too large to draw here. For a picture, use morse analyze with --svg or --vtk.',
  CLOSED: 'This complex has had all its frames and is closed, so its mesh is no longer kept.',
  UNPLACED: 'There is no map, because not every vertex has a position. Send sites with positions to get one.',
};

const kindOf = ({ plain, term }) => [capital(plain), element('small', term)];
const strength = (cell) => (cell.essential ? Number.MAX_VALUE : (cell.persistence ?? 0));

export function showUndrawn({ undrawn, field, summary, criticalCells }, layout) {
  setText('why-undrawn', REASONS[undrawn ?? 'UNPLACED']);
  const hasHasse = Boolean(field?.hasse?.length);
  show('hasse-box', hasHasse);
  setChildren('hasse', hasHasse ? [hasseDiagram(field.hasse, layout, byId('hasse').clientWidth)] : []);

  const top = summary.cells.length - 1;
  const bettiHeading = summary.betti ? ['pieces, loops, voids (Betti numbers)'] : [];
  setTable('counts', ['cells', 'all', 'critical', 'each of which is a', ...bettiHeading], summary.cells.map((all, dimension) => [
    capital(cellNames(dimension)[1]),
    whole(all),
    whole(summary.critical[dimension]),
    kindOf(critical(dimension, top)),
    ...(summary.betti ? [whole(summary.betti[dimension])] : []),
  ]));

  const listed = summary.cells.flatMap((_, dimension) => criticalCells
    .filter((cell) => cell.dimension === dimension)
    .sort((one, other) => strength(other) - strength(one))
    .slice(0, ROWS_PER_DIMENSION));
  const isRanked = listed.some((cell) => cell.essential !== null);
  setTable('critical', ['kind', 'vertices', 'where', 'value', ...(isRanked ? ['stands out by'] : [])], listed.map((cell) => [
    kindOf(critical(cell.dimension, top)),
    cell.vertices.join(' '),
    label(cell.name, cell.vertex) + (cell.position.length ? ` (${coordinates(cell.position)})` : ''),
    number(cell.value),
    ...(isRanked ? [cell.persistence === null ? 'always there' : number(cell.persistence)] : []),
  ]));
  const rest = summary.critical.reduce((sum, some) => sum + some, 0) - listed.length;
  setText('critical-rest', rest ? `And ${whole(rest)} more. morse watch prints them all.` : '');
}
