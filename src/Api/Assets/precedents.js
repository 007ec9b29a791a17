import { call, showProblem } from './api.js';
import { h, sentence, table } from './dom.js';
import { wireTables } from './tables.js';

function listing(name, hits, nothing) {
  if (hits.length === 0) return h('p', { class: 'empty' }, nothing);
  return table(name, ['Case', 'HFE', 'Level', 'Justification', 'By'], hits.map(hit => [
    h('a', { class: 'name', href: `/cases/${encodeURIComponent(hit.case)}/analyses/${encodeURIComponent(hit.hfe)}`, title: hit.plant }, hit.case),
    h('span', { class: 'name' }, hit.hfe), sentence(hit.level), h('span', { class: 'prose' }, hit.justification ?? ''), hit.by,
  ]));
}

export async function showPrecedents(analysisUrl, unit) {
  const [part, psf] = unit.dataset.unit.split('.');
  const dialog = document.querySelector('#precedents');
  const { result, problem } = await call('GET', `${analysisUrl}/precedents?${new URLSearchParams({ part, psf })}`);
  dialog.replaceChildren(h('div', { class: 'heading' }, h('h2', {}, `Precedents for ${unit.dataset.title}`), h('button', { type: 'button', click: () => dialog.close() }, 'Close')));
  if (problem) showProblem(dialog, problem);
  else {
    dialog.append(h('h2', {}, 'This HFE, as signed in other cases'), listing('precedents', result.sameHfe, 'No other case has a signed rating of this.'),
      h('h2', {}, 'Other signed HFEs, the latest first'), listing('other-precedents', result.otherHfes, 'No other signed analysis has this PSF as a driver.'));
    wireTables(dialog);
  }
  dialog.showModal();
}
