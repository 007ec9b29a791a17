// A log axis for plotly.js. Here `low` and `high` are the logarithms of its ends, so their difference is in decades.
import { HEP_DIGITS, sci } from './text.js';

const MARGIN_SHARE = 0.08;
const MARGIN_ROUND_ONE_VALUE = 0.3;
const MOST_DECADES_SUBDIVIDED = 3;
const FEWEST_ROUND_TICKS = 3;
const EVEN_TICK_POSITIONS = [0.1, 0.3, 0.5, 0.7, 0.9];
const MOST_DIGITS = 9;

/** Ticks are written as HEPs are. A narrow range gets evenly spaced ticks, with enough digits to tell them apart. */
export function logAxis(title, values) {
  const positive = values.filter(value => value > 0);
  if (positive.length === 0) return { title: { text: title }, visible: false };

  const { low, high } = rangeAround(positive);
  const round = roundTicks(low, high);
  const ticks = round.values.length >= FEWEST_ROUND_TICKS ? round : evenTicks(low, high);
  return {
    title: { text: title, standoff: 12 },
    type: 'log',
    range: [low, high],
    tickvals: ticks.values,
    ticktext: ticks.values.map(value => sci(value, ticks.digits)),
    automargin: true,
  };
}

function rangeAround(values) {
  const lowest = Math.log10(Math.min(...values));
  const highest = Math.log10(Math.max(...values));
  const margin = highest > lowest ? MARGIN_SHARE * (highest - lowest) : MARGIN_ROUND_ONE_VALUE;
  return { low: lowest - margin, high: highest + margin };
}

function roundTicks(low, high) {
  const mantissas = high - low > MOST_DECADES_SUBDIVIDED ? [1] : [1, 2, 5];
  const candidates = [];
  for (let power = Math.floor(low); power <= Math.ceil(high); power++) {
    for (const mantissa of mantissas) candidates.push(Number(`${mantissa}e${power}`));
  }

  const values = candidates.filter(value => value >= 10 ** low && value <= 10 ** high);
  return { values, digits: HEP_DIGITS };
}

function evenTicks(low, high) {
  const decades = high - low;
  const digitsNeeded = 2 - Math.floor(Math.log10(decades));
  const digits = Math.min(MOST_DIGITS, Math.max(HEP_DIGITS, digitsNeeded));

  const values = EVEN_TICK_POSITIONS.map(position => {
    const exact = 10 ** (low + position * decades);
    return Number(exact.toPrecision(digits));
  });
  return { values, digits };
}
