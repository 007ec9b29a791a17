// Every table scrolls sideways within its page, and can be downloaded.
import { h } from './dom.js';

const isNumber = text => /^[+-]?\d+(\.\d+)?(E[+-]?\d+)?%?$/.test(text);

function cellText(cell) {
  const copy = cell.cloneNode(true);
  copy.querySelectorAll('[data-skip], form').forEach(element => element.remove());
  copy.querySelectorAll('br, div').forEach(element => element.before(' '));
  const text = copy.textContent.replace(/\s+/g, ' ').trim();
  return cell.matches('.n') ? text.replace('−', '-').replace(/(?<=\d),(?=\d{3})/g, '').replace(/^–$/, '') : text;
}

/** Users' text must not become a formula in a spreadsheet. */
const field = (text, numeric) => `"${(!(numeric && isNumber(text)) && /^'*[=+\-@]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

function download(table) {
  const hasBasis = document.querySelector('select[name=basis]');
  const moment = document.body.dataset.asOf || new Date().toISOString();
  const stamp = header => [...(hasBasis ? [header ? 'Basis' : hasBasis.value] : []), header ? 'As of' : moment].map(text => field(text));
  const lines = [...table.rows].map((row, i) =>
    [...[...row.cells].filter(cell => !('skip' in cell.dataset)).map(cell => field(cellText(cell), cell.matches('.n'))), ...stamp(i === 0)].join(','));
  const url = URL.createObjectURL(new Blob(['\uFEFF', lines.join('\r\n'), '\r\n'], { type: 'text/csv' }));
  h('a', { href: url, download: `${table.dataset.name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}

export function wireTables(within) {
  for (const table of within.querySelectorAll('table[data-name]:not(.scroll > *)')) {
    const frame = h('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': `Table of ${table.dataset.name.replaceAll('-', ' ')}` });
    table.replaceWith(frame);
    frame.append(table);
    frame.after(h('p', { class: 'download' }, table.dataset.download
      ? h('a', { href: table.dataset.download }, 'Download all as CSV')
      : h('button', { type: 'button', class: 'link', click: () => download(table) }, 'Download as CSV')));
  }
}
