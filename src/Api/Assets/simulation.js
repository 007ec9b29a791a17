import { antiforgery, clearProblem, showProblem, unreachable } from './api.js';
import { draw } from './charts.js';
import { h, sci, sentence, table } from './dom.js';
import { bodyOf } from './forms.js';
import { wireTables } from './tables.js';

// Lines of progress, then the result. Hanging up cancels the run.
async function run(form, request, signal, onProgress) {
  const response = await fetch(form.dataset.url, {
    method: 'POST', signal, body: JSON.stringify(request), headers: { ...antiforgery, 'Content-Type': 'application/json', Accept: 'application/x-ndjson' },
  });
  if (!response.ok) return { problem: await response.json() };
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let [rest, last] = ['', null];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop();
    if (lines.length > 0) last = JSON.parse(lines.at(-1));
    onProgress(last?.progress ?? 1);
  }
  return last?.aggregates ? { result: last } : { problem: unreachable };
}

async function show(result, published) {
  const aggregates = Object.entries(result.aggregates);
  const chart = h('div', { class: 'chart', role: 'img', 'aria-label': 'Violin plots of the HEP of each task and aggregate' });
  const p = value => (value < 0.001 ? '< 0.001' : value.toFixed(3));
  const outcome = document.querySelector('#outcome');
  outcome.replaceChildren(chart, table('kruskal-wallis', ['Kruskal-Wallis test', 'H', 'df', 'p', 'H in the study, at 5,000 draws', 'Median HEP', 'Mean HEP'], [
    ['The three tasks alone', result.amongTasks.h.toFixed(1), `${result.amongTasks.df}`, p(result.amongTasks.p), '–', sci(result.tasks[0].median), sci(result.tasks[0].mean)],
    ...aggregates.map(([name, a], i) => [`Tasks and their ${name}`, a.h.toFixed(1), `${a.df}`, p(a.p), `${published?.[i] ?? '–'}`, sci(a.spread.median), sci(a.spread.mean)]),
  ], [1, 2, 3, 4, 5, 6]));
  wireTables(outcome);
  await draw(chart, 'violins', [...result.tasks.map((spread, i) => ({ name: `Task ${'ABC'[i]}`, spread })), ...aggregates.map(([name, a]) => ({ name: sentence(name), spread: a.spread }))]);
}

export async function start(form) {
  const [bar, cancel, button] = ['progress', '#cancel', '.primary'].map(selector => form.querySelector(selector));
  async function submit() {
    const [request, running] = [bodyOf(form), new AbortController()];
    cancel.onclick = () => running.abort();
    clearProblem(form);
    [bar.value, bar.hidden, cancel.hidden, button.disabled] = [0, false, false, true];
    const { result, problem } = await run(form, request, running.signal, done => { bar.value = done; }).catch(() => ({ problem: unreachable }));
    [bar.hidden, cancel.hidden, button.disabled] = [true, true, false];
    if (running.signal.aborted) return document.querySelector('#outcome').replaceChildren(h('p', { class: 'notice' }, 'Cancelled.'));
    if (problem) return showProblem(form, problem);
    // The address then repeats this very run.
    history.replaceState(null, '', `?${new URLSearchParams(request)}`);
    await show(result, JSON.parse(form.dataset.published)[request.frequencies]);
  }

  for (const [name, value] of new URLSearchParams(location.search)) {
    const control = form.elements.namedItem(name);
    if (control) control[control.type === 'checkbox' ? 'checked' : 'value'] = control.type === 'checkbox' ? value === 'true' : value;
  }
  form.addEventListener('submit', event => {
    event.preventDefault();
    submit();
  });
  await submit();
}
