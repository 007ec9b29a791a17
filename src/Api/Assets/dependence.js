// Shows the table's suggestion, and what the level would do, as the four questions are answered.
import { call } from './api.js';
import { effectOn, latest, sci } from './dom.js';
import { bodyOf } from './forms.js';

const levels = ['zero', 'low', 'moderate', 'high', 'complete'];

function minimumOf(checker) {
  if (!checker?.modeledAsRecovery || !checker.overTheShoulder || !checker.relationshipMatters) return 'zero';
  return checker.errorInSeries >= 4 ? 'high' : 'moderate';
}

export function start(form) {
  const rows = JSON.parse(form.dataset.table);
  const output = form.querySelector('output');
  const update = latest(async signal => {
    const body = bodyOf(form);
    const suggested = rows.find(row => Object.entries(row.answers).every(([question, answer]) => body[question] === answer))?.level;
    if (!suggested) return;
    const level = body.level ?? levels[Math.max(levels.indexOf(suggested), levels.indexOf(minimumOf(body.secondChecker)))];
    output.textContent = `The table suggests ${suggested}.`;
    if (!body.predecessor) return;
    const { result, problem } = await call('POST', `${form.dataset.case}/what-if`,
      { hfe: form.dataset.hfe, list: form.dataset.list || undefined, dependence: { predecessor: body.predecessor, level } }, { signal });
    if (signal.aborted) return;
    const link = result?.analysis.dependences.find(each => each.predecessor.toUpperCase() === body.predecessor.trim().toUpperCase());
    output.append(problem ? ` ${problem.detail}` : ` At ${level}, the HEP becomes ${sci(link.conditionalHep)}. ${effectOn(result.totals[0])}`);
  });
  form.addEventListener('input', update);
  update();
}
