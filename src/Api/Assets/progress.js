// While the next page or a download is being worked out, this page shows how far the server has come.
import { call } from './api.js';
import { create } from './dom.js';

const FIRST_LOOK_MS = 400;
const NEXT_LOOK_MS = 400;

// The server may be between two stages, or loading a list, so one idle answer does not mean that the work is over.
const IDLE_LOOKS_BEFORE_HIDING = 3;
const IDLE_LOOKS_BEFORE_GIVING_UP = 25;

const stage = create('span');
const bar = create('progress', { max: 1, 'aria-label': 'Progress' });
const stopButton = create('button', { type: 'button', click: stop }, 'Stop');
const panel = create('div', { id: 'working', class: 'notice toast', role: 'status', hidden: '' });
panel.append(stage, bar, stopButton);

// Each request has a watch of its own, so that the answers to an older one are ignored.
let currentWatch = 0;

export function wireProgress() {
  if (!document.body.dataset.user) return;

  document.body.append(panel);
  window.addEventListener('click', watchLink);
  window.addEventListener('submit', watchForm);
  window.addEventListener('pagehide', hide);
}

function watchLink(event) {
  const link = event.target.closest('a[href]');
  const isRequestToServer = link?.origin === location.origin && !link.getAttribute('href').startsWith('#');
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (isRequestToServer && !opensElsewhere && !event.defaultPrevented) watch();
}

function watchForm(event) {
  if (!event.defaultPrevented) watch();
}

async function watch() {
  hide();
  const thisWatch = currentWatch;
  await pause(FIRST_LOOK_MS);

  let idleLooks = 0;
  while (thisWatch === currentWatch && idleLooks < IDLE_LOOKS_BEFORE_GIVING_UP) {
    const { result } = await call('GET', '/api/v1/me/progress');
    if (thisWatch !== currentWatch || !result) return;

    const newest = result.items.at(-1);
    idleLooks = newest ? 0 : idleLooks + 1;
    if (newest) show(newest);
    if (idleLooks >= IDLE_LOOKS_BEFORE_HIDING) panel.hidden = true;
    await pause(NEXT_LOOK_MS);
  }
}

function show(work) {
  stage.textContent = `${work.stage}…`;

  // A bar with no value moves to and fro.
  if (work.share > 0) bar.value = work.share;
  else bar.removeAttribute('value');
  panel.hidden = false;
}

/** The server stops the work when its request is dropped. */
function stop() {
  window.stop();
  hide();
}

function hide() {
  currentWatch++;
  panel.hidden = true;
}

function pause(milliseconds) {
  return new Promise(resolve => setTimeout(resolve, milliseconds));
}
