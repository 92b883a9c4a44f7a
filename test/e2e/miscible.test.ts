import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { meniscus } from '../support/cli.ts';
import { readJson, scratchFolder } from '../support/files.ts';

test('a tracer flood in physical units writes its curve, its figures, its field and its report', async () => {
  const folder = scratchFolder();
  const [image, out] = [join(folder, 'slit.raw'), join(folder, 'out')];
  writeFileSync(image, maskOf([8, 1, 48], (x) => x > 1 && x < 7).pore);
  const options =
    '--size 8x1x48 --voxel-size 5um --pore 1 --sides looped --velocity 0.3mm/s --diffusivity 2e-5cm2/s ' +
    '--fields final --backend cpu --threads 1';
  const { status, stdout } = await meniscus('miscible', image, ...options.split(' '), '--out', out);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Dispersion coefficient .*\sm²\/s/);

  const { pecletNumber, dispersion, effluent } = readJson(out, 'result.json');
  expect(pecletNumber).toBeCloseTo(6, 9);
  expect(dispersion.coefficientM2PerS / dispersion.overDiffusivity / 2e-9).toBeCloseTo(1, 9);
  const read = (name) => readFileSync(join(out, name), 'utf8');
  const rows = read('breakthrough.csv').trim().split('\n');
  expect(rows[0]).toMatch(/^time_s,pore_volumes_injected,effluent_concentration,fitted_concentration/);
  expect(rows).toHaveLength(effluent.length + 1);
  expect(read('dispersion.csv')).toContain(String(dispersion.coefficientM2PerS));
  expect(read('report.html')).toMatch(/Breakthrough curve.*Holme and Rothman/s);
  expect(readdirSync(out)).toEqual(expect.arrayContaining(['report.pdf', 'results.xlsx', 'fields.pvd']));
  expect(readdirSync(join(out, 'fields')).join()).toContain('-concentration.tif');
});
