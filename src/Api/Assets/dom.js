/** Builds an element. A string child is always text, never markup. */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value != null) element.setAttribute(name, value);
  }
  element.append(...children.flat().filter(child => child != null));
  return element;
}

/** A table whose columns named in `numeric` are right-aligned. */
export function table(name, header, rows, numeric = []) {
  const cell = (tag, content, i) => h(tag, { class: numeric.includes(i) ? 'n' : null }, content);
  return h('table', { 'data-name': name },
    h('thead', {}, h('tr', {}, header.map((text, i) => cell('th', text, i)))),
    h('tbody', {}, rows.map(row => h('tr', {}, row.map((content, i) => cell('td', content, i))))));
}

/** As the server writes an HEP: 2.2E-2, 3.85E-2. Halves round up, whatever their binary form. */
export function sci(value, digits = 3) {
  if (value == null) return '–';
  if (value === 0) return '0';
  const text = (value * (1 + 1e-15)).toExponential(digits - 1).toUpperCase();
  return digits === 3 ? text.replace(/0E/, 'E') : text;
}

export const words = id => id.replaceAll('-', ' ');

export const sentence = id => id[0].toUpperCase() + words(id.slice(1));

/** A what-if's effect on a total, in words. */
export function effectOn(total) {
  if (!total) return '';
  if (total.change === 0) return `Total of ${total.list}: ${sci(total.after, 4)}.`;
  const share = total.before > 0 ? ` (${total.change > 0 ? '+' : '−'}${Math.abs(100 * total.change / total.before).toFixed(2)}%)` : '';
  return `Total of ${total.list}: ${sci(total.before, 4)} → ${sci(total.after, 4)}${share}.`;
}

/** Runs `work` shortly after the last call, and aborts a run that a newer one has overtaken. */
export function latest(work) {
  let timer, running;
  return () => {
    clearTimeout(timer);
    running?.abort();
    timer = setTimeout(() => work((running = new AbortController()).signal), 100);
  };
}
