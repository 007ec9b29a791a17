// Each page gets the behaviour that its markup asks for.
import { showFlash } from './api.js';
import { restoreDrafts } from './drafts.js';
import { wireForms } from './forms.js';
import { wireTables } from './tables.js';

wireTables(document);
wireForms();
restoreDrafts();
showFlash();

const features = {
  '#worksheet': './worksheet.js',
  '#dependence': './dependence.js',
  '#upload': './upload.js',
  '#verify': './verify.js',
  '#simulation': './simulation.js',
  '[data-chart]': './charts.js',
};
await Promise.all(Object.entries(features).flatMap(([selector, module]) =>
  [...document.querySelectorAll(selector)].map(async element => (await import(module)).start(element))));
document.body.dataset.ready = 'true';
