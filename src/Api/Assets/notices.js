// Messages for the page as a whole. A flash is one that is left for the next page to show.
import { create } from './dom.js';

const FLASH_KEY = 'flash';
const TOAST_MS = 5000;

export function notify(kind, ...content) {
  const notice = create('div', { class: `notice ${kind}` }, ...content);
  document.querySelector('#notices').append(notice);
  return notice;
}

/** Goes to a page, or with no `url` reloads this one, and shows a message there. */
export function leave({ url, kind, message }) {
  try {
    sessionStorage.setItem(FLASH_KEY, JSON.stringify({ kind, message }));
  } catch {
    // Without storage the page is simply shown without the message.
  }

  // Only good news floats in view. Any other is at the top, so the page must open there.
  if (kind !== 'good') history.scrollRestoration = 'manual';

  if (url) location.assign(url);
  else location.reload();
}

export function showFlash() {
  try {
    const flash = JSON.parse(sessionStorage.getItem(FLASH_KEY));
    sessionStorage.removeItem(FLASH_KEY);
    history.scrollRestoration = 'auto';
    if (!flash) return;

    const notice = notify(`${flash.kind} prose`, flash.message);
    if (flash.kind === 'good') showAsToast(notice);
  } catch {
    // Without storage no message was left.
  }
}

function showAsToast(notice) {
  notice.classList.add('toast');
  setTimeout(() => notice.remove(), TOAST_MS);
}
