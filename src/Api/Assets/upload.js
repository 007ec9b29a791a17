// Uploads files, follows the import's job on the server, and shows how it ended.
import { antiforgery, call, unreachable } from './api.js';
import { clearProblem, showProblem } from './problems.js';
import { wireTables } from './tables.js';

const ACCEPTED = 202;
const POLL_MS = 250;

export function start(form) {
  form.addEventListener('submit', event => {
    event.preventDefault();
    submit(form, event.submitter);
  });
  acceptDroppedFiles(form);
}

/** Anywhere on the page, since a near miss would make the browser leave it to open the file. */
function acceptDroppedFiles(form) {
  const dropZone = form.querySelector('.drop');
  for (const type of ['dragover', 'dragleave', 'drop']) {
    document.addEventListener(type, event => {
      event.preventDefault();
      dropZone.classList.toggle('over', type === 'dragover');
      if (type === 'drop') fileInputOf(form).files = event.dataTransfer.files;
    });
  }
}

async function submit(form, button) {
  clearProblem(form);
  if (fileInputOf(form).files.length === 0) {
    showProblem(form, { detail: 'Choose or drop the files first.' });
    return;
  }

  document.querySelector('#outcome').replaceChildren();
  setBusy(form, true);
  try {
    await runImport(form, { isPreview: button.value === 'preview' });
  } finally {
    setBusy(form, false);
  }
}

async function runImport(form, { isPreview }) {
  const uploading = new AbortController();
  setCancelAction(form, () => uploading.abort());
  const started = await upload(form, isPreview, uploading.signal);
  if (uploading.signal.aborted) {
    showProgress(form, 'Cancelled. Nothing was stored.', 0);
    return;
  }

  const jobId = started.result?.id;
  const jobUrl = `${form.dataset.url}/${jobId}`;
  setCancelAction(form, () => call('DELETE', jobUrl));
  const { result: job, problem } = await waitForEnd(form, jobUrl, started);
  showProgress(form, '', 0);

  if (problem) showProblem(form, problem);
  else if (job.state === 'done' && !isPreview) location.assign(`${form.dataset.home}/audit?import=${jobId}`);
  else await showOutcome(`${form.dataset.home}/imports/${jobId}`);
}

/** Resolves as `call` does, which it cannot use: only XMLHttpRequest reports an upload's progress. */
function upload(form, isPreview, signal) {
  const request = new XMLHttpRequest();
  request.responseType = 'json';
  request.open('POST', `${form.dataset.url}?preview=${isPreview}`);
  for (const [name, value] of Object.entries(antiforgery)) request.setRequestHeader(name, value);
  request.upload.onprogress = event => showProgress(form, 'Uploading…', event.loaded / event.total);
  signal.onabort = () => request.abort();

  return new Promise(resolve => {
    request.onloadend = () => resolve(answerTo(request));
    request.send(new FormData(form));
  });
}

function answerTo(request) {
  if (request.status === ACCEPTED) return { result: request.response };

  return { problem: request.response ?? unreachable };
}

/** Resolves to the first answer that is not of a running job. */
async function waitForEnd(form, jobUrl, firstAnswer) {
  let answer = firstAnswer;
  while (answer.result?.state === 'running') {
    showProgress(form, 'Reading and checking…', answer.result.progress);
    await new Promise(resolve => setTimeout(resolve, POLL_MS));
    answer = await call('GET', jobUrl);
  }
  return answer;
}

/** From the server's own page for the job, so that an outcome reads the same here and later. */
async function showOutcome(pageUrl) {
  const response = await fetch(pageUrl);
  const html = await response.text();
  const page = new DOMParser().parseFromString(html, 'text/html');
  const report = page.querySelector('#report')?.childNodes ?? [];

  const outcome = document.querySelector('#outcome');
  outcome.replaceChildren(...report);
  wireTables(outcome);
}

function fileInputOf(form) {
  return form.querySelector('[type=file]');
}

function setCancelAction(form, action) {
  form.querySelector('#cancel').onclick = action;
}

function showProgress(form, text, fractionDone) {
  form.querySelector('output').textContent = text;
  form.querySelector('progress').value = fractionDone;
}

function setBusy(form, isBusy) {
  form.querySelector('progress').hidden = !isBusy;
  form.querySelector('#cancel').hidden = !isBusy;
  for (const button of form.querySelectorAll('button[value]')) button.disabled = isBusy;
}
