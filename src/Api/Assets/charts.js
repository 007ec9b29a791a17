import { h, sci, words } from './dom.js';

const [blue, orange, green, grey] = ['#175b93', '#c8641b', '#1c7a44', '#566370'];
const palette = [blue, orange, '#7a4fa3', '#0f7f86', '#a02218', '#6b6b00', grey];

let loading;
const plotly = () => (loading ??= new Promise((resolve, reject) => document.head.append(h('script', { src: '/assets/plotly.js', load: () => resolve(window.Plotly), error: reject }))));

/** plotly.js reads tags in labels, so users' text is escaped for it. */
const plain = text => (text ?? '').replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const wrapped = text => ((text ?? '').slice(0, 400).match(/\S.{0,69}(?=\s|$)|\S{70}/g) ?? []).map(plain).join('<br>');

/** A log axis with ticks written as HEPs are. A narrow range gets evenly spaced ticks, with enough digits to tell them apart. */
function logAxis(title, values) {
  const positive = values.filter(value => value > 0);
  if (positive.length === 0) return { title: { text: title }, visible: false };
  let [low, high] = [Math.log10(Math.min(...positive)), Math.log10(Math.max(...positive))];
  const margin = high > low ? 0.08 * (high - low) : 0.3;
  [low, high] = [low - margin, high + margin];
  const decades = Array.from({ length: Math.ceil(high) - Math.floor(low) + 1 }, (_, i) => Math.floor(low) + i);
  const round = decades.flatMap(power => (high - low > 3 ? [1] : [1, 2, 5]).map(step => Number(`${step}e${power}`))).filter(tick => tick >= 10 ** low && tick <= 10 ** high);
  const digits = Math.min(9, Math.max(3, 2 - Math.floor(Math.log10(high - low))));
  const tickvals = round.length >= 3 ? round : [0.1, 0.3, 0.5, 0.7, 0.9].map(at => Number((10 ** (low + at * (high - low))).toPrecision(digits)));
  return { title: { text: title, standoff: 12 }, type: 'log', range: [low, high], tickvals, ticktext: tickvals.map(tick => sci(tick, round.length >= 3 ? 3 : digits)), automargin: true };
}

const told = point => [`<b>${sci(point.value, 4)}</b>`, `${plain(point.by)}, ${point.at.slice(0, 16).replace('T', ' ')} UTC`, wrapped(point.cause), wrapped(point.justification)].filter(Boolean).join('<br>');

const dots = (points, style) => ({ x: points.map(p => p.at.slice(0, -1)), y: points.map(p => p.value || null), text: points.map(told), hoverinfo: 'text', mode: 'markers', ...style });

const figures = {
  steps(series, element) {
    const lines = series.filter(s => s.points.length > 0).flatMap((s, i) => {
      const color = palette[i % palette.length];
      const points = [...s.points, { ...s.points.at(-1), at: s.until ?? new Date().toISOString() }];
      return [dots(points, { mode: 'lines', name: plain(s.name), line: { shape: 'hv', color }, hoverinfo: 'skip' }), dots(s.points, { marker: { color, size: 7 }, showlegend: false })];
    });
    const signOffs = series.flatMap(s => s.signOffs);
    return [[...lines, dots(signOffs, { name: 'Sign-off', marker: { symbol: 'diamond-open', size: 13, color: green, line: { width: 2 } } })],
      { xaxis: { type: 'date' }, yaxis: logAxis(element.dataset.axis, series.flatMap(s => s.points.map(p => p.value))), showlegend: true }];
  },

  subtasks: series => [series.map((s, i) => ({
    x: [s.start, s.end], y: [s.hep, s.hep], name: plain(s.name), mode: 'lines+markers', line: { width: 4, color: palette[i % palette.length] }, hoverinfo: 'text', text: `${wrapped(s.name)}<br>${sci(s.hep)}`,
  })), { xaxis: { title: { text: 'Minutes' }, zeroline: false }, yaxis: logAxis('HEP', series.map(s => s.hep)), showlegend: true }],

  tornado({ hep, bars }, element) {
    element.style.height = `${110 + 22 * bars.length}px`;
    const side = (end, name, color) => ({
      name, mode: 'lines', line: { width: 14, color }, hoverinfo: 'text',
      x: bars.flatMap(bar => [hep, bar[end]?.hep ?? hep, null]),
      y: bars.flatMap((_, i) => [i, i, null]),
      text: bars.flatMap(bar => [`Now ${sci(hep)}`, bar[end] ? `${words(bar[end].level)}: ${sci(bar[end].hep)}` : '', '']),
    });
    return [[side('better', 'One level better', blue), side('worse', 'One level worse', orange)], {
      xaxis: logAxis('HEP', [hep, ...bars.flatMap(bar => [bar.better?.hep, bar.worse?.hep])]),
      yaxis: { tickvals: bars.map((_, i) => i), ticktext: bars.map(bar => plain(bar.name)), range: [bars.length - 0.4, -0.6], automargin: true, showgrid: false, zeroline: false },
      showlegend: true,
    }];
  },

  density(spread) {
    const top = Math.max(...spread.density.map(point => point.density));
    const marks = [['5th', spread.p05, 'dot'], ['Median', spread.median, 'solid'], ['Mean', spread.mean, 'dash'], ['95th', spread.p95, 'dot']];
    return [[
      { x: spread.density.map(point => point.value), y: spread.density.map(point => point.density), mode: 'lines', fill: 'tozeroy', line: { color: blue }, hoverinfo: 'skip', showlegend: false },
      ...marks.map(([name, value, dash]) => ({ name: `${name} ${sci(value)}`, x: [value, value], y: [0, top], mode: 'lines', line: { color: name === 'Mean' ? orange : grey, dash }, hoverinfo: 'name' })),
    ], { xaxis: logAxis('Value', spread.density.map(point => point.value)), yaxis: { title: { text: 'Density' }, showticklabels: false }, showlegend: true }];
  },

  // Drawn from the server's densities, since a million draws are too many to send.
  violins(series, element) {
    element.style.height = '400px';
    return [series.flatMap(({ spread }, i) => {
      const top = Math.max(...spread.density.map(point => point.density));
      const outline = [...spread.density.map(p => [-p.density, p.value]), ...spread.density.map(p => [p.density, p.value]).reverse()];
      return [
        { x: outline.map(([width]) => i + 0.45 * width / top), y: outline.map(([, value]) => value), mode: 'lines', fill: 'toself', line: { width: 1, color: i < 3 ? grey : blue }, hoverinfo: 'skip' },
        { x: [i, i], y: [spread.p25, spread.p75], mode: 'lines', line: { width: 5, color: '#1c2630' }, hoverinfo: 'skip' },
        { x: [i], y: [spread.median], mode: 'markers', marker: { color: '#fff', size: 8, line: { width: 1.5, color: '#1c2630' } }, hoverinfo: 'text', text: `Median ${sci(spread.median)}` },
      ];
    }), {
      xaxis: { tickvals: series.map((_, i) => i), ticktext: series.map(s => s.name), showgrid: false, zeroline: false },
      yaxis: logAxis('HEP', series.flatMap(s => [s.spread.median, ...s.spread.density.map(point => point.value)])),
    }];
  },
};

export async function draw(element, kind, series) {
  const [traces, layout] = figures[kind](series, element);
  await (await plotly()).newPlot(element, traces, {
    margin: { l: 60, r: 16, t: 30, b: 44 }, font: { family: getComputedStyle(element).fontFamily, size: 12 }, showlegend: false, hovermode: 'closest',
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' }, hoverlabel: { align: 'left' }, ...layout,
  }, { displayModeBar: false, responsive: true });
}

export const start = element => draw(element, element.dataset.chart, JSON.parse(element.dataset.series));
