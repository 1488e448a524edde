// All text goes into the page through these, as text nodes, so ids and names never become markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, content = [], className = '') {
  const made = document.createElement(tag);
  made.append(...[content].flat());
  if (className) made.className = className;
  return made;
}

/** Leaves equal text alone, which keeps a selection in it and a screen reader quiet. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function show(id, isShown) {
  byId(id).hidden = !isShown;
}

export function setChildren(id, children) {
  const now = byId(id).children;
  if (now.length !== children.length || children.some((child, i) => !child.isEqualNode(now[i]))) {
    byId(id).replaceChildren(...children);
  }
}

export function setTable(id, headings, rows) {
  const row = (tag, cells) => element('tr', cells.map((cell) => element(tag, cell)));
  setChildren(id, rows.length ? [row('th', headings), ...rows.map((cells) => row('td', cells))] : []);
}

/** A cleared drawing context whose unit is the CSS pixel. */
export function penFor(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const pen = canvas.getContext('2d');
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  pen.textBaseline = 'middle';
  pen.lineJoin = 'round';
  return pen;
}
