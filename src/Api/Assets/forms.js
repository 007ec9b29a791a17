// A form with data-api="METHOD /route" is sent as JSON. On any failure the page stays as it is, with the reason beside the form.
import { call, clearProblem, leave, showProblem } from './api.js';
import { forget, keepAll } from './drafts.js';

/** Reads 2E-2 and 0,02. What is no number, or may hold a thousands separator, is passed on for the server to name. */
export function number(text) {
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text.trim()) && !/^[1-9]\d*,\d{3}$/.test(text.trim()) ? Number(text.replace(',', '.')) : text;
}

function valueOf(control) {
  if (control.type === 'checkbox') return control.checked;
  if (control.dataset.type === 'lines') return control.value.split('\n').map(line => line.trim()).filter(Boolean);
  if (control.value.trim() === '' || (control.type === 'radio' && !control.checked)) return undefined;
  if (control.dataset.type === 'boolean') return control.value === 'true';
  return control.dataset.type === 'number' ? number(control.value) : control.value;
}

/** Names like a.b and a[0].b nest. A part marked data-optional is left out while its key field is blank. */
export function bodyOf(form) {
  const body = {};
  for (const control of [...form.elements].filter(c => c.name && c.matches('input, select, textarea'))) {
    const path = control.name.split(/[.[\]]+/).filter(Boolean);
    if (control.name.includes('[')) body[path[0]] ??= [];
    const optional = control.closest('[data-optional]');
    if (optional && !form.elements[optional.dataset.optional].value.trim()) continue;
    if ('list' in control.dataset) (body[control.name] ??= []).push(...(control.checked ? [control.value] : []));
    else if (valueOf(control) !== undefined) path.slice(0, -1).reduce((parent, key) => (parent[key] ??= {}), body)[path.at(-1)] = valueOf(control);
  }
  return Object.fromEntries(Object.entries(body).map(([name, value]) => [name, Array.isArray(value) ? value.filter(() => true) : value]));
}

/** Someone else was first. Reloading shows their work, and the drafts put the user's own back beside it. */
export async function reloadForConflict(url, version) {
  if (!keepAll()) return false;
  const analysis = url.match(/^.*\/analyses\/[^/]+/)?.[0];
  const { result } = analysis ? await call('GET', `${analysis}/history?cursor=${version}&limit=20`) : {};
  const steps = (result?.items ?? []).map(item => `\n• ${item.by}: ${item.summary}`).join('');
  leave(null, 'warn', `Not saved yet: this changed while you were working on it.${steps}\nThe page now shows the latest, with what you typed. Check it, then try again.`);
  return true;
}

/** Refuses to save over someone else's edit until the user has chosen. */
export function hasConflict(form) {
  const conflict = form.querySelector('.conflict');
  conflict?.querySelector('button').focus();
  return conflict !== null;
}

const withValues = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(values[name]).trim()));

async function submit(form, button) {
  if (hasConflict(form)) return;
  const [method, route] = form.dataset.api.split(' ');
  const body = bodyOf(form);
  const url = withValues(route, body);
  clearProblem(form);
  if (button) button.disabled = true;
  const { result, problem } = await call(method, url, method === 'DELETE' ? undefined : body, { version: form.dataset.version });
  if (problem?.status === 412 && await reloadForConflict(url, form.dataset.version)) return;
  if (button && (problem || form.dataset.show)) button.disabled = false;
  if (problem) return showProblem(form, problem, form.querySelector(`[name="${CSS.escape(problem.field ?? '')}"]:not([type=hidden])`));
  forget(form);
  if (!form.dataset.show) return leave(form.dataset.then && withValues(form.dataset.then, result), 'good', form.dataset.done ?? 'Saved.');
  const output = form.querySelector('output');
  output.textContent = output.dataset.label + result[form.dataset.show];
}

export function wireForms() {
  for (const form of document.querySelectorAll('form[data-api]')) {
    // Otherwise the browser would restore typed values itself, unchecked against what others have saved.
    form.autocomplete = 'off';
    form.addEventListener('submit', event => {
      event.preventDefault();
      submit(form, event.submitter);
    });
  }
  for (const select of document.querySelectorAll('[data-submit]')) select.addEventListener('change', () => select.form.requestSubmit());
}
