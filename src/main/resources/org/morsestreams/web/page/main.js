// Chooses a complex, follows it, and shows how the connection is doing.

import { byId, element, setChildren, setText, show } from './dom.js';
import { Feed, Refusal, ask, sleep } from './feed.js';
import { Stage } from './stage.js';
import { capital, moment, shortened } from './words.js';

const POLL_MS = 2000;
const PAGE_SIZE = 200;

const stage = new Stage();
const troubles = { feed: null, lists: null };
let complexId = null;
let feed = null;
let isPaused = false;
let pagesListed = 1;

function showConnection() {
  const trouble = troubles.feed ?? troubles.lists;
  const isLost = trouble && !(trouble instanceof Refusal);
  setText('connection', isLost ? 'Connection lost' : trouble ? 'Waiting' : isPaused ? 'Paused' : 'Live');
  byId('connection').className = trouble ? 'lost' : isPaused ? '' : 'live';
  show('trouble', Boolean(trouble));
  if (trouble) setText('trouble', `${isLost ? 'The service does not answer' : capital(trouble.message)}. Trying again…`);
}

/** A paused or hidden page gives up its stream, of which the server and the browser each allow only a few. */
function follow() {
  feed?.stop();
  troubles.feed = null;
  feed = complexId === null || isPaused || document.hidden ? null : new Feed(complexId, {
    onFrame: (...frame) => stage.show(...frame),
    onTrouble(error) {
      const isGone = error?.status === 404;
      if (isGone) stage.clear('Nothing to show', `${capital(error.message)}. It appears here once it is sent.`);
      troubles.feed = isGone ? null : error;
      showConnection();
    },
  });
}

function setPaused(paused) {
  isPaused = paused;
  setText('pause', paused ? 'Resume' : 'Pause');
  follow();
  showConnection();
}

function choose(id) {
  complexId = id;
  history.replaceState(null, '', `#${new URLSearchParams({ complex: id })}`);
  document.title = `${id} · morse-streams`;
  ['stage', 'pause', 'complexes'].forEach((part) => show(part, true));
  show('welcome', false);
  stage.clear('Loading…');
  setPaused(false);
}

function chooseFromAddress() {
  const id = new URLSearchParams(location.hash.slice(1)).get('complex');
  if (id && id !== complexId) choose(id);
}

async function listComplexes() {
  const complexes = [];
  let after = '';
  for (let pages = 0; pages < pagesListed && after !== null; pages++) {
    const page = await ask('complexes', { limit: PAGE_SIZE, after });
    complexes.push(...page.complexes);
    after = page.next;
  }
  if (complexId === null && complexes.length) choose((complexes.find((one) => one.summary) ?? complexes[0]).complexId);
  show('welcome', complexId === null);
  if (complexId === null) return;
  const ids = new Set(complexes.map((complex) => complex.complexId)).add(complexId);
  const options = [...ids].map((id) => new Option(shortened(id, 60), id));
  // No complex has the empty id.
  setChildren('complexes', after === null ? options : [...options, new Option('List more…', '')]);
  if (byId('complexes').value !== complexId) byId('complexes').value = complexId;
}

async function listRejections() {
  const { rejections } = await ask('rejections');
  if (isPaused) return;
  setChildren('rejections', rejections.map(({ time, code, complexId: id, message }) => element('li', [
    element('time', `${moment(time, 1000).slice(5)} UTC`),
    element('b', code),
    element('div', id ? `${id}: ${message}` : message),
  ])));
}

async function refreshLists() {
  troubles.lists = await Promise.all([listComplexes(), listRejections()]).then(() => null, (error) => error);
  showConnection();
}

byId('complexes').addEventListener('change', ({ target }) => {
  if (target.value) choose(target.value);
  else pagesListed++;
  refreshLists();
});
byId('pause').addEventListener('click', () => setPaused(!isPaused));
document.addEventListener('visibilitychange', follow);
addEventListener('hashchange', chooseFromAddress);

chooseFromAddress();
for (;;) {
  if (!document.hidden) await refreshLists();
  await sleep(POLL_MS);
}
