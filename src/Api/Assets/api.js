// Pages change things through the same routes as any other client.
import { h } from './dom.js';

export const antiforgery = { 'X-CSRF-Token': document.body.dataset.antiforgery };

export const unreachable = { status: 0, code: 'unreachable', detail: 'The server could not be reached. What you typed is still here: try again.' };

/** Resolves to `{result}` or `{problem}`, and never rejects. */
export async function call(method, url, body, { version, signal } = {}) {
  const json = body !== undefined && !(body instanceof FormData);
  try {
    const response = await fetch(url, {
      method,
      signal,
      body: json ? JSON.stringify(body) : body,
      headers: { ...antiforgery, ...(json && { 'Content-Type': 'application/json' }), ...(version && { 'If-Match': `"${version}"` }) },
    });
    return { [response.ok ? 'result' : 'problem']: await response.json() };
  } catch {
    return { problem: unreachable };
  }
}

export function clearProblem(within) {
  within.querySelectorAll('.problem').forEach(element => element.remove());
  within.querySelectorAll('[aria-invalid]').forEach(element => element.removeAttribute('aria-invalid'));
}

export function showProblem(within, problem, control) {
  clearProblem(within);
  const detail = control ? problem.detail.replace(`${problem.field}: `, `${labelOf(control)}: `) : problem.detail;
  within.append(problem.status === 401
    ? h('p', { class: 'problem', role: 'alert' }, 'Your sign-in has expired. ', h('a', { href: '/sign-in', target: '_blank' }, 'Sign in again in a new tab'),
      ', then come back and repeat this. What you typed is still here.')
    : h('p', { class: 'problem', role: 'alert' }, detail));
  control?.setAttribute('aria-invalid', 'true');
  control?.focus();
}

export function labelOf(control) {
  const own = [...control.labels?.[0]?.childNodes ?? []].map(node => node.data ?? '').join('').trim();
  return (!control.matches('[type=radio], [data-list]') && (control.getAttribute('aria-label') ?? own)) || control.name.split('.').pop();
}

export function notify(kind, ...content) {
  const notice = h('div', { class: `notice ${kind}` }, ...content);
  document.querySelector('#notices').append(notice);
  return notice;
}

/** Goes to a page, or reloads this one, and shows a message there. */
export function leave(url, kind, message) {
  try {
    sessionStorage.setItem('flash', JSON.stringify({ kind, message }));
  } catch {
    // Without storage the page is simply shown without the message.
  }
  if (kind !== 'good') history.scrollRestoration = 'manual';
  if (url) location.assign(url);
  else location.reload();
}

export function showFlash() {
  try {
    const flash = JSON.parse(sessionStorage.getItem('flash'));
    sessionStorage.removeItem('flash');
    history.scrollRestoration = 'auto';
    if (!flash) return;
    const notice = notify(`${flash.kind} prose`, flash.message);
    if (flash.kind !== 'good') return;
    notice.classList.add('toast');
    setTimeout(() => notice.remove(), 5000);
  } catch {
    // As above.
  }
}
