import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runStudy } from '../../src-main/index.ts';
import { meniscus } from '../support/cli.ts';
import { readCsv, readJson, ROOT, saveStack, scratchFolder, unpackBerea } from '../support/files.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';

const folder = scratchFolder();
const berea = unpackBerea(folder);

test('the command gives a duct’s figures in its JSON, its tables and its report', async () => {
  const { dimensions, pore } = maskOf([12, 10, 8], (x, y) => x > 2 && x < 8 && y > 2 && y < 7);
  const [image, out] = [saveStack(join(folder, 'duct.tif'), dimensions, pore, 2), join(folder, 'duct')];
  const options = '--pore 1 --crop 1:11,0:10,0:8 --backend cpu --threads 1';
  const { status, stdout } = await meniscus('morphology', image, ...options.split(' '), '--out', out);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Along x +does not percolate.*Along z +formation factor 3\.333, tortuosity 1,/s);

  const result = readJson(out, 'result.json');
  expect(result).toMatchObject({ porosity: 0.3, eulerNumber: 1, formationFactor: { x: null, y: null } });
  expect(readCsv(out, 'morphology.csv')).toMatchObject([
    { pore_volume_um3: 240 * 8, specific_surface_per_um: result.specificSurfacePerUm, sample: 'duct.tif' },
  ]);
  expect(readCsv(out, 'formation-factor.csv')).toMatchObject([
    { axis: 'x', formation_factor: null, percolates: 0 },
    { axis: 'y' },
    { axis: 'z', formation_factor: expect.closeTo(1 / 0.3, 5), critical_throat_radius_um: 5 },
  ]);
  expect(readCsv(out, 'porosity-profiles.csv')[1]).toMatchObject({
    axis: 'x',
    slice: 2,
    distance_um: 3,
    porosity: 0.5,
  });
  expect(readCsv(out, 'pore-sizes.csv').at(-1).cumulative_share).toBe(1);
  expect(readCsv(out, 'clusters.csv')).toMatchObject([{ least_voxels: 128, count: 1 }]);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(
    /Does not percolate.*Minkowski.*Pore-size distribution/s,
  );
  expect(['report.pdf', 'results.xlsx'].filter((name) => !existsSync(join(out, name)))).toEqual([]);
});

test.skipIf(!berea)('a block of Berea has the published formation factor', async () => {
  const published = readCsv(ROOT, '../shared/rocks/berea-blocks.csv').find(
    ({ block, axis }) => block === 6 && axis === 'z',
  );
  const [x, y, z] = [published.x0, published.y0, published.z0].map((start) => [
    start,
    start + published.size,
  ]);
  const { formationFactor, passages } = await runStudy({
    kind: 'morphology',
    image: { path: berea, voxelSizeUm: 5.345, poreLabels: [0], crop: { x, y, z } },
    axes: ['z'],
    solver: { backend: 'cpu', threads: 2 },
  });
  expect(passages.z.spanningPorosity).toBeCloseTo(published.connected_porosity, 5);
  expect(Math.abs(formationFactor.z / published.formation_factor - 1)).toBeLessThan(1e-3);
  expect(passages.z.iterations).toBeLessThan(12);
});
