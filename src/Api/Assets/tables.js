// Every table scrolls sideways within its page, and can be downloaded.
import { create } from './dom.js';
import { words } from './text.js';

const NUMBER = /^[+-]?\d+(\.\d+)?(E[+-]?\d+)?%?$/;
const FORMULA_START = /^'*[=+\-@]/;
const THOUSANDS_SEPARATORS = /(?<=\d),(?=\d{3})/g;
const NO_VALUE = '–';
const MINUS_SIGN = '−';
const BYTE_ORDER_MARK = '\uFEFF';
const DOWNLOAD_LIFE_MS = 60_000;

export function wireTables(within) {
  for (const table of within.querySelectorAll('table[data-name]:not(.scroll > *)')) {
    const label = `Table of ${words(table.dataset.name)}`;
    const frame = create('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': label });
    table.replaceWith(frame);
    frame.append(table);
    frame.after(create('p', { class: 'download' }, createDownloadControl(table)));
  }
}

function createDownloadControl(table) {
  if (table.dataset.download) return create('a', { href: table.dataset.download }, 'Download all as CSV');

  return create('button', { type: 'button', class: 'link', click: () => download(table) }, 'Download as CSV');
}

function download(table) {
  const file = new Blob([BYTE_ORDER_MARK, csvOf(table)], { type: 'text/csv' });
  const url = URL.createObjectURL(file);
  create('a', { href: url, download: `${table.dataset.name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_LIFE_MS);
}

function csvOf(table) {
  const stamp = stampOfPage();
  const lines = [...table.rows].map((row, index) => {
    const stampTexts = index === 0 ? stamp.header : stamp.values;
    return csvLineOf(row, stampTexts);
  });
  return `${lines.join('\r\n')}\r\n`;
}

/** The last columns, which say on every row what basis and moment it is of. */
function stampOfPage() {
  const basis = document.querySelector('select[name=basis]');
  const moment = document.body.dataset.asOf || new Date().toISOString();
  if (!basis) return { header: ['As of'], values: [moment] };

  return { header: ['Basis', 'As of'], values: [basis.value, moment] };
}

function csvLineOf(row, stampTexts) {
  const cells = [...row.cells].filter(cell => !('skip' in cell.dataset));
  const fields = [...cells.map(fieldOf), ...stampTexts.map(guard)];
  return fields.map(quote).join(',');
}

function fieldOf(cell) {
  const text = textOf(cell);
  const isNumeric = cell.matches('.n');
  if (!isNumeric) return guard(text);
  if (text === NO_VALUE) return '';

  const plain = text.replace(MINUS_SIGN, '-').replace(THOUSANDS_SEPARATORS, '');
  return NUMBER.test(plain) ? plain : guard(plain);
}

/** On one line, and without the cell's controls. */
function textOf(cell) {
  const copy = cell.cloneNode(true);
  for (const skipped of copy.querySelectorAll('[data-skip], form')) skipped.remove();
  for (const newLine of copy.querySelectorAll('br, div')) newLine.before(' ');
  return copy.textContent.replace(/\s+/g, ' ').trim();
}

/** Users' text must not become a formula in a spreadsheet. */
function guard(text) {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

function quote(text) {
  const escaped = text.replaceAll('"', '""');
  return `"${escaped}"`;
}
