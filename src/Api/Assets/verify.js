import { call, clearProblem, showProblem } from './api.js';

export function start(form) {
  const output = form.querySelector('output');
  form.addEventListener('submit', async event => {
    event.preventDefault();
    clearProblem(form);
    Object.assign(output, { className: '', textContent: 'Checking…' });
    const against = form.querySelector('[type=file]').files.length > 0;
    const { result, problem } = await call(against ? 'POST' : 'GET', form.dataset.url, against ? new FormData(form) : undefined);
    output.textContent = '';
    if (problem) return showProblem(form, problem);
    output.className = `notice ${result.intact ? 'good' : 'bad'}`;
    output.textContent = result.intact ? `Intact. Events: ${result.events}. Sign-offs: ${result.signOffs}. ${result.notes.join(' ')}` : `Not intact. ${result.problem}`;
  });
}
