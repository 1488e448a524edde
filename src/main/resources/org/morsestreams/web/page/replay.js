// The page that stands alone: shows one frame of a recorded run, and moves through them.

import { headline } from './alarms.js';
import { byId, setText, show } from './dom.js';
import { FieldMap } from './map.js';
import { unpack } from './recording.js';
import { QUIET_SPAN, Scale } from './scale.js';
import { SpotList, story, title } from './spot-list.js';
import { Timeline } from './timeline.js';
import { capital, count, span, whole } from './words.js';

const TRAIL_FRAMES = 45;

const run = await unpack(byId('recording').textContent);
const last = run.frames.length - 1;
const map = run.layout && new FieldMap();
const list = new SpotList(run, choose);
const timeline = new Timeline(run, { describe: (spot) => `${spot.spotId}. ${story(run, spot)}`, choose, seek });
let index = 0;
let chosen = null;
let scale = null;
let wholeScale = null;
let playing = null;

function trailsOf(spots) {
  const trails = new Map(spots.map((spot) => [spot.trackId, []]));
  for (let before = Math.max(0, index - TRAIL_FRAMES + 1); before <= index; before++) {
    for (const spot of run.spotsIn(before)) if (spot.isSeen) trails.get(spot.trackId)?.push(spot.place);
  }
  return trails;
}

function drawMap(spots) {
  const field = run.field(index);
  const missing = field.values.filter((value) => value === null).length;
  const leastSpan = run.hasSpots ? QUIET_SPAN * run.persistence : 0;
  scale = byId('one-scale').checked
    ? (wholeScale ??= Scale.covering(run.range(), null, leastSpan))
    : Scale.covering(field.values, scale === wholeScale ? null : scale, leastSpan);
  const seal = { sensors: run.sensors, spots: run.hasSpots };
  const isNow = chosen && index >= chosen.from && index <= chosen.to;
  map.show({
    picture: { seal, field, summary: { frame: run.frames[index], missing }, criticalCells: [] },
    layout: run.layout,
    spots,
    scale,
    trails: trailsOf(spots),
    ringed: spots.find(({ life }) => life === chosen)?.place ?? (isNow ? chosen.place : undefined),
  });
  const total = field.values.length;
  setText('facts', run.sensors
    ? `${whole(total - missing)} of ${count(total, 'sensor')} reporting`
    : count(total, 'vertex', 'vertices') + (missing ? `, ${whole(missing)} without a value` : ''));
}

function goTo(wanted) {
  index = Math.max(0, Math.min(last, wanted));
  const spots = run.spotsIn(index);
  const when = capital(run.when(run.frames[index])) + (run.sensors ? ` ${run.zone}` : '');
  const kinds = spots.map(({ kind }) => ({ kind: kind === 'PEAK' ? 'HOT' : 'COLD' }));
  setText('headline', run.hasSpots ? headline({ spots: { spots: kinds } }) + (last ? ` · ${when}` : '') : when);
  byId('headline').className = run.hasSpots && !spots.length ? 'quiet' : '';
  setText('frame', when);
  Object.assign(byId('slider'), { value: index, ariaValueText: when });
  if (map) drawMap(spots);
  timeline.show(index, chosen);
}

function seek(wanted) {
  setPlaying(false);
  goTo(wanted);
}

function choose(spot) {
  chosen = spot;
  const isKept = run.frames[spot.best] === spot.strongestFrame;
  setText('chosen-name', title(spot));
  byId('chosen-name').className = spot.kind;
  setText('chosen-story', story(run, spot) + (isKept ? '' : ' Its strongest frame was thinned out, so the map went to the nearest.'));
  show('chosen-card', true);
  list.mark(spot);
  seek(spot.best);
  map?.reveal(spot.place);
}

/** Goes by the clock, and so skips the frames that it is too slow for. */
function setPlaying(plays) {
  cancelAnimationFrame(playing);
  playing = null;
  setText('play', plays ? 'Pause' : 'Play');
  if (!plays) return;
  if (index === last) goTo(0);
  const [from, since] = [index, performance.now()];
  const step = () => {
    const due = from + Math.floor(((performance.now() - since) * byId('speed').value) / 1000);
    if (due !== index) goTo(due);
    if (index === last) setPlaying(false);
    else playing = requestAnimationFrame(step);
  };
  step();
}

byId('play').addEventListener('click', () => setPlaying(playing === null));
byId('speed').addEventListener('change', () => setPlaying(playing !== null));
byId('back').addEventListener('click', () => seek(index - 1));
byId('forward').addEventListener('click', () => seek(index + 1));
byId('slider').addEventListener('input', ({ target }) => seek(Number(target.value)));
byId('switches').addEventListener('change', () => goTo(index));

document.title = `${run.complexId} · morse-streams`;
setText('name', run.complexId);
setText('about', run.sensors
  ? `${count(run.frameCount, 'frame')} of ${span(run.sensors.windowMs)}, from ${run.when(run.frames[0])} to ${run.when(run.frames[last])} ${run.zone}`
  : count(run.frameCount, 'frame'));
setText('omissions', run.omissions.map((omission) => `${capital(omission)}.`).join(' '));
byId('slider').max = last;
show('time', last > 0);
['drawn', 'switches'].forEach((id) => show(id, Boolean(map)));
byId('one-scale').parentElement.hidden = last === 0;
// The first frame is seldom the one that anybody came for.
if (run.spots.length) choose(run.spots[0]);
else goTo(0);
performance.mark('shown');
