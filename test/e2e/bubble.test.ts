import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError, runStudy } from '../../src-main/index.ts';
import { fittedGrid, GRID } from '../../src-shared/reports/charts/line-chart.ts';
import { bubbleCharts } from '../../src-shared/reports/charts/bubble-charts.ts';
import { meniscusJson } from '../support/cli.ts';
import { readCsv, scratchFolder } from '../support/files.ts';

const folder = scratchFolder();
const study = { kind: 'bubble', models: ['hysing-2012'], solver: { backend: 'cpu', threads: 1 } };

test('a scale model of the benchmark rises as the benchmark does, and is reported beside it', async () => {
  const out = join(folder, 'model');
  const options =
    '--models hysing-2012 --radius 2.5mm --gravity 9.8m/s2 --liquid-viscosity 31.62cP --gas-viscosity 3.162cP ' +
    '--tension 24.5mN/m --element-cells 24 --backend cpu --threads 1';
  const result = await meniscusJson('bubble', ...options.split(' '), '--out', out);

  // Lengths are a hundredth, and speeds go as √(g D).
  const [own, benchmark] = readCsv(out, 'bubble.csv');
  expect(benchmark.final_height_m).toBeCloseTo(0.010813, 9);
  expect(benchmark.peak_velocity_m_per_s).toBeCloseTo(0.2417 / Math.sqrt(10), 9);
  for (const key of ['least_circularity', 'peak_velocity_m_per_s', 'final_height_m'])
    expect(Math.abs(own[key] / benchmark[key] - 1), key).toBeLessThan(0.015);
  expect(readCsv(out, 'bubble-history.csv').at(-1).height_m).toBe(own.final_height_m);
  const report = readFileSync(join(out, 'report.html'), 'utf8');
  expect(report.match(/<svg/g)).toHaveLength(4);
  expect(report).not.toMatch(/porosity|grain/i);

  const [{ option }] = bubbleCharts(result.study, result.points);
  const { left, right, top, bottom } = fittedGrid(option, GRID, 900, 300);
  const [across, up] = [option.xAxis, option.yAxis].map(({ min, max }) => max - min);
  expect((900 - left - right) / across).toBeCloseTo((300 - top - bottom) / up, 9);

  const [run] = result.points;
  const [outlines] = bubbleCharts(result.study, [run, { ...run, model: 'kim-2009' }]);
  const drawn = outlines.option.series.filter(({ data }) => data.length > 10).map(({ name }) => name);
  expect(new Set(drawn)).toEqual(new Set(['hysing-2012', 'kim-2009']));
});

test('a stopped study resumes, and one that is not the benchmark is not compared with it', async () => {
  const short = { ...study, durationS: '100 ms', resolution: { elementCells: 24 } };
  const options = { out: join(folder, 'resumed'), resume: true };
  const cancel = new AbortController();
  const onEvent = ({ type }) => void (type === 'progress' && cancel.abort());
  await expect(runStudy(short, { ...options, signal: cancel.signal, onEvent })).rejects.toThrow(/abort/i);
  const { benchmark, points } = await runStudy(short, options);
  expect(benchmark).toBeNull();
  expect(points.map(({ history }) => history.at(-1).timeS)).toEqual([0.1]);
});

test.each([
  [{ properties: { gasDensityKgPerM3: 1200 } }, /density ratio.* is 0\.8333.*1\.1 to 1000.*--gas-density/],
  [{ radiusMm: '1 mm' }, /Reynolds number.* takes 1 to 500/],
  [{ properties: { tensionMnPerM: 30 } }, /Eötvös number.* takes 0\.1 to 125/],
  [{ properties: { liquidViscosityMPaS: 1000, gasViscosityMPaS: 100 } }, /need 7\d cells across/],
  [{ durationS: 10 }, /top of its box.*at most 3\.55s/],
  [{ models: ['chao-2011'], properties: { gasDensityKgPerM3: 2 } }, /chao-2011.* up to 100, not 500/],
  [{ models: ['free-energy'] }, /must be .*hysing-2012/],
])('refuses %j', async (change, message) => {
  const error = await runStudy({ ...study, ...change }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
