// Reads a form's fields into the body of a request.
import { linesOf } from './text.js';

const DECIMAL_NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[1-9]\d*,\d{3}$/;
const DOTS_AND_BRACKETS = /[.[\]]+/;

/** Reads 2E-2 and 0,02. What is no number, or may hold a thousands separator, is passed on for the server to name. */
export function numberOrText(text) {
  const trimmed = text.trim();
  if (!DECIMAL_NUMBER.test(trimmed) || MAYBE_THOUSANDS.test(trimmed)) return text;

  return Number(text.replace(',', '.'));
}

/** Names like a.b and a[0].b nest. A part marked data-optional is left out while its key field is blank. */
export function bodyOf(form) {
  const body = {};
  const controls = [...form.elements].filter(control => control.name && control.matches('input, select, textarea'));
  for (const control of controls) addField(body, control, form);

  for (const [name, value] of Object.entries(body)) {
    if (Array.isArray(value)) body[name] = withoutHoles(value);
  }
  return body;
}

function addField(body, control, form) {
  const path = control.name.split(DOTS_AND_BRACKETS).filter(key => key !== '');

  // An array is sent even if all of its items are left out.
  if (control.name.includes('[')) body[path[0]] ??= [];
  if (isLeftOut(control, form)) return;

  if ('list' in control.dataset) {
    body[control.name] ??= [];
    if (control.checked) body[control.name].push(control.value);
    return;
  }

  const value = valueOf(control);
  if (value !== undefined) setNested(body, path, value);
}

function isLeftOut(control, form) {
  const optionalPart = control.closest('[data-optional]');
  if (!optionalPart) return false;

  const keyField = form.elements[optionalPart.dataset.optional];
  return keyField.value.trim() === '';
}

/** Undefined where there is nothing to send. */
function valueOf(control) {
  if (control.type === 'checkbox') return control.checked;
  if (control.dataset.type === 'lines') return linesOf(control.value);
  if (control.value.trim() === '') return undefined;
  if (control.type === 'radio' && !control.checked) return undefined;
  if (control.dataset.type === 'boolean') return control.value === 'true';
  if (control.dataset.type === 'number') return numberOrText(control.value);
  return control.value;
}

function setNested(body, path, value) {
  let parent = body;
  for (const key of path.slice(0, -1)) {
    parent[key] ??= {};
    parent = parent[key];
  }
  parent[path.at(-1)] = value;
}

/** An item that was left out leaves a hole, which JSON would send as null, and which `filter` skips. */
function withoutHoles(items) {
  return items.filter(() => true);
}
