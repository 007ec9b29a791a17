/** Builds an element. An attribute that is a function listens to that event. A string child is text, never markup. */
export function create(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value != null) element.setAttribute(name, value);
  }

  const present = children.flat().filter(child => child != null);
  element.append(...present);
  return element;
}

/** A table whose columns at the indexes in `numericColumns` are right-aligned. */
export function createTable(name, header, rows, numericColumns = []) {
  function createRow(cellTag, contents) {
    const cells = contents.map((content, column) => {
      const isNumeric = numericColumns.includes(column);
      return create(cellTag, { class: isNumeric ? 'n' : null }, content);
    });
    return create('tr', {}, cells);
  }

  const headRow = createRow('th', header);
  const bodyRows = rows.map(row => createRow('td', row));
  return create('table', { 'data-name': name }, create('thead', {}, headRow), create('tbody', {}, bodyRows));
}

/** Sets off what typing in the control would. */
export function announceInput(control) {
  control.dispatchEvent(new Event('input', { bubbles: true }));
}
