/**
 * Checks the counts and the permeability of an image of over 2³¹ voxels, which takes minutes and 12 GB:
 * node test/bench/many-voxels.ts. Its only pores are a duct along x, all of it past voxel 2³¹.
 */
import assert from 'node:assert/strict';
import { closeSync, ftruncateSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeImage, runStudy } from '../../src-main/index.ts';
import { millidarcies } from '../../src-shared/units/scales.ts';
import { ductPermeability } from '../../src-shared/validation/cases/permeability.ts';

const [SIDE, DUCT] = [1300, 16];
const folder = mkdtempSync(join(tmpdir(), 'meniscus-'));
const image = { path: join(folder, 'duct.raw'), size: [SIDE, SIDE, SIDE], voxelSizeUm: 1, poreLabels: [1] };
const file = openSync(image.path, 'w');
ftruncateSync(file, SIDE ** 3);
for (let z = SIDE - 2 - DUCT; z < SIDE - 2; z++)
  writeSync(file, new Uint8Array(SIDE * DUCT).fill(1), 0, SIDE * DUCT, SIDE * (SIDE * z + SIDE - 2 - DUCT));
closeSync(file);

try {
  const pores = SIDE * DUCT ** 2;
  const { labels, porosity } = await describeImage(image);
  console.log(labels);
  assert.deepEqual(
    labels.map(({ count }) => count),
    [SIDE ** 3 - pores, pores],
  );
  assert.equal(porosity, pores / SIDE ** 3);
  const { permeabilityMd } = await runStudy({ kind: 'permeability', image, axes: ['x'] });
  const ratio = permeabilityMd.x / millidarcies(ductPermeability(DUCT, DUCT) * (DUCT / SIDE) ** 2, 1);
  console.log(`permeability over theory: ${ratio.toFixed(4)}`);
  assert.ok(Math.abs(ratio - 1) < 0.01);
} finally {
  rmSync(folder, { recursive: true });
}
