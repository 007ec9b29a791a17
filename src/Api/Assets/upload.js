import { antiforgery, call, clearProblem, showProblem, unreachable } from './api.js';
import { wireTables } from './tables.js';

// Only XMLHttpRequest reports an upload's progress.
function send(url, data, onProgress, signal) {
  return new Promise(resolve => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
    request.open('POST', url);
    Object.entries(antiforgery).forEach(([name, value]) => request.setRequestHeader(name, value));
    request.upload.onprogress = event => onProgress(event.loaded / event.total);
    request.onloadend = () => resolve(request.status === 202 ? { result: request.response } : { problem: request.response ?? unreachable });
    signal.onabort = () => request.abort();
    request.send(data);
  });
}

// The server's own page for the job, so that an outcome reads the same here and later.
async function showOutcome(url) {
  const page = new DOMParser().parseFromString(await (await fetch(url)).text(), 'text/html');
  const outcome = document.querySelector('#outcome');
  outcome.replaceChildren(...page.querySelector('#report')?.childNodes ?? []);
  wireTables(outcome);
}

export function start(form) {
  const [input, drop, bar, output, cancel] = ['[type=file]', '.drop', 'progress', 'output', '#cancel'].map(selector => form.querySelector(selector));
  const report = (text, done) => {
    output.textContent = text;
    bar.value = done;
  };
  const setBusy = busy => {
    bar.hidden = cancel.hidden = !busy;
    form.querySelectorAll('button[value]').forEach(button => { button.disabled = busy; });
  };

  async function run(preview) {
    const uploading = new AbortController();
    cancel.onclick = () => uploading.abort();
    let { result: job, problem } = await send(`${form.dataset.url}?preview=${preview}`, new FormData(form), done => report('Uploading…', done), uploading.signal);
    if (uploading.signal.aborted) return report('Cancelled. Nothing was stored.', 0);
    const id = job?.id;
    cancel.onclick = () => call('DELETE', `${form.dataset.url}/${id}`);
    while (job?.state === 'running') {
      report('Reading and checking…', job.progress);
      await new Promise(resolve => setTimeout(resolve, 250));
      ({ result: job, problem } = await call('GET', `${form.dataset.url}/${id}`));
    }
    report('', 0);
    if (problem) showProblem(form, problem);
    else if (job.state === 'done' && !preview) location.assign(`${form.dataset.home}/audit?import=${id}`);
    else await showOutcome(`${form.dataset.home}/imports/${id}`);
  }

  form.addEventListener('submit', async event => {
    event.preventDefault();
    clearProblem(form);
    if (input.files.length === 0) return showProblem(form, { detail: 'Choose or drop the files first.' });
    document.querySelector('#outcome').replaceChildren();
    setBusy(true);
    await run(event.submitter.value === 'preview').finally(() => setBusy(false));
  });
  // Anywhere on the page, since a near miss would make the browser leave it to open the file.
  for (const type of ['dragover', 'dragleave', 'drop']) {
    document.addEventListener(type, event => {
      event.preventDefault();
      drop.classList.toggle('over', type === 'dragover');
      if (type === 'drop') input.files = event.dataTransfer.files;
    });
  }
}
