import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError, runStudy } from '../../src-main/index.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { meniscus, meniscusJson } from '../support/cli.ts';
import { readCsv, saveStack, scratchFolder } from '../support/files.ts';

const folder = scratchFolder();

// An ink bottle: a cavity 14 voxels wide behind necks of 6, in a sheet.
const { dimensions, pore } = maskOf(
  [1, 18, 40],
  (_, y, z) => Math.abs(y - 9) < (Math.abs(z - 20) < 8 ? 7 : 3),
);
const path = saveStack(join(folder, 'bottle.tif'), dimensions, pore, 0.005);

/** Water's relative pressure at which a slit of this many voxels empties, by Kelvin's equation. */
const emptying = (width) =>
  Math.exp((-2 * 0.0727 * Math.cos((40 * Math.PI) / 180) * 18.05e-6) / (width * 5e-9 * 8.314462618 * 293.15));

const study = {
  kind: 'condensation',
  image: { path, poreLabels: [1] },
  solver: { backend: 'cpu', threads: 1 },
  sides: 'looped',
  relativePressures: [4, 9].map(emptying),
  coexistence: { reducedTemperatures: [0.8] },
};

describe('condensation in an ink bottle', async () => {
  const out = join(folder, 'straight');
  const result = await runStudy(study, { out });

  test('the cavity stays full until its necks empty, and does not fill from dry', () => {
    expect(result.converged).toBe(true);
    expect(result.points.map(({ stage }) => stage[0]).join('')).toBe('aadd');
    const [, adsorbed, blocked, emptied] = result.points.map(({ liquidSaturation }) => liquidSaturation);
    expect(adsorbed).toBeLessThan(0.1);
    expect(blocked).toBeGreaterThan(0.85);
    expect(emptied).toBeLessThan(0.02);
  });

  test('writes its tables, maps and reports', () => {
    const rows = readCsv(out, 'isotherm.csv');
    expect(rows.map((row) => row.liquid_saturation)).toEqual(
      result.points.map((one) => one.liquidSaturation),
    );
    // A sphere has the curvature of the slit's cylinder at r = w / cos θ.
    expect(rows[0].kelvin_radius_um).toBeCloseTo(0.02 / Math.cos((40 * Math.PI) / 180), 6);
    const [curve] = readCsv(out, 'coexistence.csv');
    expect(curve.reduced_liquid_density / curve.reduced_vapour_density).toBeCloseTo(0.3072 / 0.02173, 1);
    for (const name of ['report.html', 'report.pdf', 'results.xlsx', 'phases-3-desorption.tif'])
      expect(existsSync(join(out, name)), name).toBe(true);
  });

  test('cancelled in each stage and resumed, it ends the same to the last bit', async () => {
    const options = { out: join(folder, 'resumed'), resume: true };
    for (const task of ['Coexistence', 'pressure 2 of', 'pressure 4 of']) {
      const cancel = new AbortController();
      const onEvent = (event) => void (event.task?.includes(task) && cancel.abort());
      await expect(runStudy(study, { ...options, signal: cancel.signal, onEvent })).rejects.toThrow(/abort/i);
    }
    const notes = [];
    const resumed = await runStudy(study, { ...options, onEvent: ({ text }) => void notes.push(text) });
    expect(notes.join()).toContain('Resuming from the checkpoint');
    expect([resumed.points, resumed.coexistence]).toEqual([result.points, result.coexistence]);
  });
});

test.each([
  [
    { relativePressures: [0.5] },
    /0\.5 makes menisci 1\.55.nm in radius.*holds from 0\.95\d+ to below 1\. No model/,
  ],
  [{ model: 'gong-cheng-2012', relativePressures: [0.96] }, /holds from 0\.96\d+ .* Use --model li-2019/],
  [{ fluid: { contactAngleDeg: 5 } }, /from 2\d° to 15\d°, not 5°.*morphological/],
  [
    { model: 'gong-cheng-2012', coexistence: { reducedTemperatures: [0.45] } },
    /from 0\.6 to 0\.99, not 0\.45\. Use --model li-2019/,
  ],
  [{ coexistence: { equationOfState: 'peng-robinson' } }, /Give --model gong-cheng-2012/],
  [{ stages: ['desorption'] }, /belong to the coexistence curve/],
  [{ model: 'free-energy' }, /must be li-2019.*swift-1996-liquid-gas/],
  [{ axis: 'y' }, /does not percolate along y/],
])('refuses %j', async (change, message) => {
  const error = await runStudy({ ...study, ...change }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a coexistence curve needs no image, and says where it leaves Maxwell’s', async () => {
  const options = '--model gong-cheng-2012 --reduced-temperatures 0.8,0.9 --backend cpu --threads 1';
  const { coexistence, warnings } = await meniscusJson('coexistence', ...options.split(' '));
  expect(coexistence.equationOfState).toBe('peng-robinson');
  const [warm] = coexistence.points;
  expect(warm.maxwell.liquidDensity / warm.maxwell.vapourDensity).toBeCloseTo(5.9079 / 0.5801, 1);
  expect(warnings).toEqual([expect.stringMatching(/^At T\/Tc = 0\.8 the simulated vapour/)]);
});

test('a flood refuses a liquid-vapour model, and names those that can', async () => {
  const { status, stderr } = await meniscus(
    'flood',
    path,
    '--pore',
    1,
    '--model',
    'li-2019',
    '--out',
    join(folder, 'no'),
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/for a condensation study.*--model free-energy/);
});
