// The server does all arithmetic. Each change is tried there as a what-if, so the page never shows a number of its own making.
import { call, clearProblem, leave, showProblem } from './api.js';
import { effectOn, h, latest, sci, sentence } from './dom.js';
import { forget, isChanged } from './drafts.js';
import { hasConflict, number, reloadForConflict } from './forms.js';
import { showPrecedents } from './precedents.js';

const control = (unit, name) => unit.querySelector(`[name$=".${name}"]`);

const chosen = unit => unit.querySelector(':checked');

function evidenceOf(text) {
  return text.split('\n').map(line => line.trim()).filter(Boolean).map(line => {
    const [, reference, url] = line.match(/^(.*?)\s*(https?:\/\/\S+)?$/i);
    return { reference: reference || undefined, url };
  });
}

function ratingOf(unit) {
  const [part, psf] = unit.dataset.unit.split('.');
  const [justification, evidence, picked] = ['justification', 'evidence', 'multiplier'].map(name => control(unit, name));
  return {
    part,
    psf,
    level: chosen(unit).value,
    justification: justification.value.trim() || undefined,
    clearJustification: true,
    evidence: evidenceOf(evidence.value),
    multiplier: chosen(unit).dataset.range && (picked.value || picked.defaultValue) ? number(picked.value || picked.placeholder) : undefined,
  };
}

function choose(radio) {
  if (!radio || radio.disabled) return;
  radio.checked = true;
  radio.dispatchEvent(new Event('input', { bubbles: true }));
}

const nominalOf = unit => unit.querySelector(`[value="${unit.dataset.nominal}"]`);

export function start(form) {
  const units = [...form.querySelectorAll('[data-unit]')];
  const bar = form.querySelector('.result');
  const subtask = form.dataset.subtask || undefined;
  const editable = form.querySelector('#rest-nominal') !== null;
  const toSave = () => units.filter(unit => chosen(unit) && isChanged(unit));
  const show = (name, ...content) => bar.querySelector(`[data-show=${name}]`).replaceChildren(...content);

  function render(analysis, total) {
    const result = subtask ? analysis.subtasks.find(s => s.id === subtask).calculation : analysis.calculation;
    const { p05, p95, alpha } = analysis.uncertainty;
    show('hep', sci(result.hep));
    show('arithmetic',
      ...[result.diagnosis, result.action].filter(Boolean).map(part => h('div', {}, h('b', {}, `${sentence(part.part)}: `), part.explanation, part.anomaly && h('strong', {}, ` ${part.anomaly}`))),
      h('div', {}, h('b', {}, 'HEP: '), result.explanation, ...(subtask ? [] : analysis.dependences.map(link => ` After ${link.predecessor}: ${sci(link.conditionalHep)}.`))));
    show('spread', subtask ? `The HFE's HEP is ${sci(analysis.hep)}.` : alpha ? `90% between ${sci(p05)} and ${sci(p95)}.` : 'It has no spread.');
    show('effect', effectOn(total));
    for (const unit of units) {
      const advisories = analysis.advisories.filter(a => `${a.part}.${a.psf}` === unit.dataset.unit && (a.subtask ?? undefined) === subtask);
      unit.querySelector('[data-advisories]').replaceChildren(...advisories.map(a =>
        h('p', { class: 'advisory' }, `${a.message} (${a.section})`, a.answer && h('em', {}, ` Answered: ${a.answer.text}`))));
    }
  }

  function mark() {
    for (const unit of units) {
      const level = chosen(unit);
      unit.classList.toggle('changed', isChanged(unit));
      unit.classList.toggle('has-range', Boolean(level?.dataset.range));
      unit.classList.toggle('needs-words', Boolean(level) && level.value !== unit.dataset.nominal && control(unit, 'justification')?.value.trim() === '');
    }
    const unsaved = units.some(isChanged);
    bar.classList.toggle('unsaved', unsaved);
    show('label', `${subtask ? 'Subtask HEP' : 'HEP'}${unsaved ? ', not saved' : ''}`);
    if (editable) form.querySelector('#next').hidden = unsaved;
  }

  function fail(problem, sent, focus) {
    const [, index, name] = problem.field?.match(/^ratings\[(\d+)\]\.(\w+)/) ?? [];
    showProblem(bar, problem, focus && name ? control(sent[index], name) : null);
  }

  const tryOut = latest(async signal => {
    const sent = toSave();
    const { result, problem } = await call('POST', `${form.dataset.case}/what-if`,
      { hfe: form.dataset.hfe, subtask, list: form.dataset.list || undefined, ratings: sent.map(ratingOf) }, { signal });
    if (signal.aborted) return;
    bar.classList.toggle('stale', Boolean(problem));
    if (problem) return fail(problem, sent, false);
    clearProblem(form);
    // A page that others have overtaken keeps showing its own version's numbers until the user edits it.
    if (sent.length > 0 || String(result.analysis.version) === form.dataset.version) render(result.analysis, result.totals[0]);
    else render(JSON.parse(form.dataset.analysis));
  });

  async function save() {
    if (hasConflict(form)) return;
    const levelless = units.find(unit => !chosen(unit) && isChanged(unit));
    if (levelless) return showProblem(bar, { detail: `Choose a level for ${levelless.dataset.title}, or clear its text.` }, levelless.querySelector('input'));
    const [sent, url] = [toSave(), `${form.dataset.url}/ratings`];
    form.inert = true;
    const { problem } = await call('POST', url, { subtask, ratings: sent.map(ratingOf) }, { version: form.dataset.version });
    if (problem?.status === 412 && await reloadForConflict(url, form.dataset.version)) return;
    if (problem) {
      form.inert = false;
      return fail(problem, sent, true);
    }
    sent.forEach(forget);
    leave(null, 'good', 'The ratings are saved.');
  }

  form.addEventListener('input', event => {
    if ('local' in event.target.dataset) return;
    mark();
    tryOut();
  });
  form.addEventListener('submit', event => {
    event.preventDefault();
    if (editable) save();
  });
  form.addEventListener('click', ({ target }) => {
    const unit = target.closest('[data-unit]');
    if (target.id === 'rest-nominal') units.filter(each => !chosen(each)).forEach(each => choose(nominalOf(each)));
    else if ('precedents' in target.dataset) showPrecedents(form.dataset.url, unit);
    else if ('evidence' in target.dataset) Object.assign(control(unit, 'evidence'), { hidden: false }).focus();
  });
  document.addEventListener('keydown', event => {
    const [unit, command] = [event.target.closest?.('[data-unit]'), event.ctrlKey || event.metaKey];
    if (command && event.key === 's' && editable) {
      event.preventDefault();
      save();
    } else if (unit && !command && event.target.type === 'radio' && /^[1-9n]$/i.test(event.key)) {
      const radio = /n/i.test(event.key) ? nominalOf(unit) : unit.querySelector('.picks').children[event.key - 1]?.querySelector('input');
      choose(radio);
      radio?.focus();
    }
  });

  render(JSON.parse(form.dataset.analysis));
  mark();
  if (form.dataset.live) tryOut();
}
