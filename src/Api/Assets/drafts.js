// Whatever is typed and not yet saved is kept in the browser, with what the page showed when it was typed.
// If the page later shows something else there, someone else has changed it, and that is a conflict to resolve.
import { labelOf, notify } from './api.js';
import { h } from './dom.js';

const subtask = new URLSearchParams(location.search).get('subtask') ?? '';
const prefix = `draft ${document.body.dataset.user} ${location.pathname.toLowerCase()} `;

/** A unit is resolved as a whole: a form, or one rating of the worksheet. */
const units = () => [...document.querySelectorAll('form[data-api], [data-unit]')].filter(unit => controls(unit).length > 0);

const controls = unit => [...unit.querySelectorAll('input, textarea, select')].filter(c => c.name && !c.matches(':disabled, [type=hidden], [type=password]'));

function keyOf(unit) {
  if (unit.dataset.unit) return `${prefix}${unit.dataset.unit} ${subtask}`;
  // One form can serve several things, such as the dependence on each predecessor.
  return `${prefix}${unit.dataset.api} ${unit.querySelector('[name=predecessor], [name=hfes]')?.defaultValue ?? ''}`;
}

function values(unit, initial) {
  const found = {};
  for (const c of controls(unit)) {
    found[c.name] ??= '';
    if (c.matches('[type=radio], [type=checkbox]')) {
      if (initial ? c.defaultChecked : c.checked) found[c.name] = `${found[c.name]} ${c.value}`.trim();
    } else if (c.matches('select') && initial) found[c.name] = ([...c.options].find(option => option.defaultSelected) ?? c.options[0]).value;
    else found[c.name] = initial ? c.defaultValue : c.value;
  }
  return found;
}

function fill(unit, wanted) {
  for (const c of controls(unit).filter(c => c.name in wanted)) {
    if (c.matches('[type=radio], [type=checkbox]')) c.checked = wanted[c.name].split(' ').includes(c.value);
    else c.value = wanted[c.name];
    if (wanted[c.name] && c.value !== c.defaultValue) {
      c.hidden = false;
      c.closest('details')?.setAttribute('open', '');
    }
  }
}

const same = (a, b) => Object.keys({ ...a, ...b }).every(name => (a[name] ?? '').trim() === (b[name] ?? '').trim());

export const isChanged = unit => !same(values(unit, true), values(unit, false));

/** Whether it could be stored. */
function keep(unit) {
  if (unit.querySelector('.conflict')) return true;
  try {
    if (!isChanged(unit)) localStorage.removeItem(keyOf(unit));
    else localStorage.setItem(keyOf(unit), JSON.stringify({ title: unit.dataset.title, base: values(unit, true), mine: values(unit, false) }));
    return true;
  } catch {
    return false;
  }
}

export const keepAll = () => units().filter(isChanged).every(keep);

export function forget(unit) {
  try {
    localStorage.removeItem(keyOf(unit));
  } catch {
    // Nothing was stored.
  }
}

function showConflict(unit, theirs, names) {
  const settle = wanted => {
    box.remove();
    fill(unit, wanted);
    unit.querySelector('input, textarea').dispatchEvent(new Event('input', { bubbles: true }));
  };
  const box = h('div', { class: 'conflict', role: 'alert' }, h('strong', {}, 'Someone else changed this while you were editing. They saved:'),
    names.map(name => h('div', { class: 'prose' }, `${labelOf(unit.querySelector(`[name="${CSS.escape(name)}"]`))}: ${theirs[name] || '(nothing)'}`)),
    h('button', { type: 'button', class: 'small', click: () => settle({}) }, 'Keep mine'), ' ',
    h('button', { type: 'button', class: 'small', click: () => settle(theirs) }, 'Take theirs'));
  (unit.querySelector('.notes') ?? unit).prepend(box);
}

// Its form is gone, as when the analysis was submitted meanwhile. The text is still the user's.
function showOrphan(key, { title, base, mine }) {
  const typed = Object.keys(mine).filter(name => mine[name] && mine[name] !== base[name]).map(name => h('div', { class: 'prose' }, `${name.split('.').pop()}: ${mine[name]}`));
  const notice = notify('warn', h('strong', {}, `You typed this${title ? ` under ${title}` : ''}, and it was not saved:`), typed,
    h('button', { class: 'small', click: () => { localStorage.removeItem(key); notice.remove(); } }, 'Discard it'));
}

export function restoreDrafts() {
  document.addEventListener('input', event => {
    const unit = event.target.closest('[data-unit], form[data-api]');
    if (unit) keep(unit);
  });
  let stored;
  try {
    stored = Object.keys(localStorage).filter(key => key.startsWith(prefix));
  } catch {
    return;
  }
  const onPage = new Map(units().map(unit => [keyOf(unit), unit]));
  for (const key of stored) {
    const [unit, draft] = [onPage.get(key), JSON.parse(localStorage.getItem(key))];
    if (!unit) {
      if (!document.querySelector('.past') && (!draft.title || key.endsWith(` ${subtask}`))) showOrphan(key, draft);
      continue;
    }
    const theirs = values(unit, true);
    // A rating's level and its words belong together. In a form, each field stands alone.
    const mine = Object.fromEntries(Object.entries(draft.mine).filter(([name, value]) => unit.dataset.unit || value !== draft.base[name]));
    fill(unit, mine);
    const contested = Object.keys(theirs).filter(name => name in mine && theirs[name] !== (draft.base[name] ?? '') && theirs[name].trim() !== mine[name].trim());
    if (contested.length > 0) showConflict(unit, theirs, contested);
    else keep(unit);
  }
}
