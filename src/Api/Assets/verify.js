// Checks the live case and, if a file is chosen, checks it against that earlier dossier.
import { call } from './api.js';
import { clearProblem, showProblem } from './problems.js';

export function start(form) {
  form.addEventListener('submit', event => {
    event.preventDefault();
    verify(form);
  });
}

async function verify(form) {
  const output = form.querySelector('output');
  clearProblem(form);
  output.className = '';
  output.textContent = 'Checking…';

  const { result, problem } = await requestCheck(form);
  if (problem) {
    output.textContent = '';
    showProblem(form, problem);
    return;
  }

  output.className = result.intact ? 'notice good' : 'notice bad';
  output.textContent = describe(result);
}

function requestCheck(form) {
  const hasDossier = form.querySelector('[type=file]').files.length > 0;
  if (hasDossier) return call('POST', form.dataset.url, new FormData(form));

  return call('GET', form.dataset.url);
}

function describe(verification) {
  if (!verification.intact) return `Not intact. ${verification.problem}`;

  const counts = [`Events: ${verification.events}.`, `Sign-offs: ${verification.signOffs}.`];
  if (verification.approvals > 0) counts.push(`Approvals: ${verification.approvals}.`);
  if (verification.inheritedSignatures > 0) counts.push(`Inherited signatures: ${verification.inheritedSignatures}.`);

  return ['Intact.', ...counts, ...verification.notes].join(' ');
}
