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

function showListings(dialog, precedents) {
  const { sameHfe, otherHfes } = precedents;
  dialog.append(
    create('h2', {}, headingOfSameHfe(precedents)),
    createListing('precedents', sameHfe, textIfNoneOfSameHfe(precedents)),
    create('h2', {}, headingOfOtherHfes(precedents)),
    createListing('other-precedents', otherHfes, 'No other signed analysis has this PSF as a driver.'),
  );
  wireTables(dialog);
}

function headingOfSameHfe({ sameHfeCases, totalSameHfeCases }) {
  if (sameHfeCases >= totalSameHfeCases) return 'This HFE, as signed in other cases';

  return `This HFE, as signed in the latest ${sameHfeCases} of ${totalSameHfeCases} other cases`;
}

function textIfNoneOfSameHfe({ sameHfeCases, totalSameHfeCases }) {
  if (sameHfeCases >= totalSameHfeCases) return 'No other case has a signed rating of this.';

  return 'None of these has a signed rating of this.';
}

function headingOfOtherHfes({ otherHfes, totalOtherHfes, totalOtherHfesIsExact }) {
  if (otherHfes.length >= totalOtherHfes) return 'Other signed HFEs, the latest first';

  const total = totalOtherHfesIsExact ? totalOtherHfes : `at least ${totalOtherHfes}`;
  return `Other signed HFEs, the latest ${otherHfes.length} of ${total} ratings`;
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
