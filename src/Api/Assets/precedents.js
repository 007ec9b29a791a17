// A dialog that shows how a PSF was rated in other signed analyses.
import { call } from './api.js';
import { create, createTable } from './dom.js';
import { showProblem } from './problems.js';
import { wireTables } from './tables.js';
import { sentence } from './text.js';

const HEADER = ['Case', 'HFE', 'Level', 'Justification', 'By'];

export async function showPrecedents(analysisUrl, unit) {
  const [part, psf] = unit.dataset.unit.split('.');
  const query = new URLSearchParams({ part, psf });
  const { result, problem } = await call('GET', `${analysisUrl}/precedents?${query}`);

  const dialog = document.querySelector('#precedents');
  const title = create('h2', {}, `Precedents for ${unit.dataset.title}`);
  const close = create('button', { type: 'button', click: () => dialog.close() }, 'Close');
  dialog.replaceChildren(create('div', { class: 'heading' }, title, close));

  if (problem) showProblem(dialog, problem);
  else showListings(dialog, result);
  dialog.showModal();
}

function showListings(dialog, { sameHfe, otherHfes }) {
  dialog.append(
    create('h2', {}, 'This HFE, as signed in other cases'),
    createListing('precedents', sameHfe, 'No other case has a signed rating of this.'),
    create('h2', {}, 'Other signed HFEs, the latest first'),
    createListing('other-precedents', otherHfes, 'No other signed analysis has this PSF as a driver.'),
  );
  wireTables(dialog);
}

function createListing(name, hits, textIfEmpty) {
  if (hits.length === 0) return create('p', { class: 'empty' }, textIfEmpty);

  return createTable(name, HEADER, hits.map(cellsOf));
}

function cellsOf(hit) {
  const href = `/cases/${encodeURIComponent(hit.case)}/analyses/${encodeURIComponent(hit.hfe)}`;
  return [
    create('a', { class: 'name', href, title: hit.plant }, hit.case),
    create('span', { class: 'name' }, hit.hfe),
    sentence(hit.level),
    create('span', { class: 'prose' }, hit.justification ?? ''),
    hit.by,
  ];
}
