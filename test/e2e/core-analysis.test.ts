import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { meniscus, meniscusJson, startMeniscus } from '../support/cli.ts';
import { readJson, saveStack, scratchFolder } from '../support/files.ts';

const folder = scratchFolder();
const { dimensions, pore } = maskOf([2, 22, 16], (_, y) => (y > 1 && y < 13) || (y > 15 && y < 21));
const SLITS = [
  saveStack(join(folder, 'slits.tif'), dimensions, pore, 5),
  '--pore',
  1,
  '--sides',
  'looped',
  '--threads',
  1,
];
const at = (...names) => join(folder, ...names);

test('relperm gives a point for each saturation, and a SWOF table with another run’s pressures', async () => {
  await meniscusJson('capillary-pressure', ...SLITS, '--method', 'mercury', '--out', at('mercury'));
  const command = [
    'relperm',
    ...SLITS,
    '--method',
    'quick',
    '--saturations',
    '0,0.3333,1',
    '--out',
    at('kr'),
  ];
  const { points } = await meniscusJson(...command, '--capillary-pressure', at('mercury'));
  expect(points).toMatchObject(
    [
      [0, 0, 1],
      [1 / 3, 1 / 9, 8 / 9],
      [1, 1, 0],
    ].map((row) => {
      const [waterSaturation, krWater, krOil] = row.map((value) => expect.closeTo(value, 2));
      return { waterSaturation, krWater, krOil, converged: true };
    }),
  );
  const swof = readFileSync(at('kr', 'swof.inc'), 'utf8');
  expect(swof).toMatch(/mercury/);

  expect(await meniscus(...command)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect(readFileSync(at('kr', 'swof.inc'), 'utf8')).toBe(swof);
});

test('relperm starts from a flood’s phase map, and its study file moves with that flood', async () => {
  const flood = ['--stages', 'drainage', '--capillary-number', 5e-3, '--pore-volumes', 0.9];
  const { stages } = await meniscusJson('flood', ...SLITS, ...flood, '--out', at('work', 'flood'));
  const start = ['--method', 'quick', '--start-file', at('work', 'flood', 'phases.tif')];
  const { points } = await meniscusJson('relperm', ...SLITS, ...start, '--out', at('work', 'kr'));
  expect(points).toMatchObject([{ waterSaturation: expect.closeTo(stages[0].finalWaterSaturation, 1) }]);

  renameSync(at('work'), at('moved'));
  const again = await meniscusJson('run', at('moved', 'kr', 'study.json'), '--out', at('again'));
  expect(again.points).toEqual(points);
});

test('a sweep that is killed goes on at the point that it was on', async () => {
  const flood = [
    'flood',
    ...SLITS,
    '--stages',
    'drainage',
    '--capillary-number',
    2e-4,
    '--pore-volumes',
    0.4,
  ];
  const sweep = [
    ...flood,
    '--sweep',
    'contact-angle=40,60,80',
    '--checkpoint-every',
    0,
    '--out',
    at('sweep'),
  ];
  const { child, printed, done } = startMeniscus(...sweep);
  await vi.waitFor(() => expect(printed.stderr).toContain('Run 3 of 3'), { timeout: 120_000, interval: 5 });
  child.kill('SIGKILL');
  await done;
  expect(existsSync(at('sweep', 'result.json'))).toBe(false);

  const { status, stderr } = await meniscus(...sweep, '--resume');
  expect(status).toBe(0);
  expect(stderr).not.toContain('Run 1 of 3');
  const drops = readJson(at('sweep'), 'result.json').points.map(({ figures }) => figures.finalPressureDropPa);
  expect(drops).toHaveLength(3);
  // The capillary pressure goes as cos θ.
  expect(drops).toEqual(drops.toSorted((a, b) => b - a));
});
