import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { meniscus } from '../support/cli.ts';
import { saveStack, scratchFolder, smallPack } from '../support/files.ts';

const folder = scratchFolder();
const { dimensions, pore } = smallPack();
const stack = (name, labels, size = dimensions, voxelSizeUm = 4) =>
  saveStack(join(folder, name), size, labels, voxelSizeUm);

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const good = stack('good.tif', pore);
mkdirSync(join(folder, 'slices'));
stack('slices/1.tif', new Uint8Array(16), [4, 4, 1]);
stack('slices/2.tif', new Uint8Array(20), [4, 5, 1]);
const blocked = pore.slice().fill(0, 10 * 22 * 20, 11 * 22 * 20);
const study = (name, changes) =>
  file(name, JSON.stringify({ kind: 'flood', image: { path: 'good.tif' }, ...changes }));

test.each([
  ['a missing file', ['flood', join(folder, 'none.tif')], /does not exist/],
  [
    'a truncated file',
    ['flood', file('cut.tif', readFileSync(good).subarray(0, -200))],
    /truncated|cut short/,
  ],
  ['a file that is no TIFF', ['flood', file('text.tif', 'porosity,0.2\n')], /not a TIFF/],
  ['slices of unequal size', ['flood', join(folder, 'slices')], /4 × 5/],
  [
    'a grey-scale image',
    [
      'flood',
      stack(
        'grey.tif',
        pore.map((_, k) => k % 251),
      ),
    ],
    /grey-scale.*segmented/,
  ],
  [
    'no pores',
    [
      'flood',
      stack(
        'solid.tif',
        pore.map(() => 1),
      ),
      '--pore',
      0,
    ],
    /no pores/,
  ],
  ['no voxel size', ['permeability', file('bare.raw', pore), '--size', dimensions.join('x')], /--voxel-size/],
  ['a voxel size with no unit', ['permeability', good, '--voxel-size', 5], /--voxel-size.*needs a unit/],
  ['a crop outside the image', ['flood', good, '--crop', '0:10,0:10,0:25'], /crop.*24/],
  ['an impossible angle', ['flood', good, '--contact-angle', 200], /--contact-angle must be .* 0 to 180/],
  ['a negative angle', ['flood', good, '--contact-angle', -5], /--contact-angle must be .* 0 to 180/],
  [
    'an unknown stage',
    ['flood', good, '--stages', 'drainage,rinse'],
    /--stages must be drainage or imbibition/,
  ],
  ['an unknown model', ['flood', good, '--model', 'single-phase'], /--model free-energy/],
  ['an unknown option', ['flood', good, '--contact-angel', 40], /--contact-angle/],
  ['a run too big for memory', ['flood', good, '--max-memory', 0.001], /needs [\d.]+ MB.*--crop/],
  ['a flood that cannot get through', ['flood', stack('blocked.tif', blocked)], /does not percolate along z/],
  ['a study that is not JSON', ['run', file('broken.json', '{"kind": flood}')], /cannot be read as JSON/],
  ['a misspelt key', ['run', study('typo.json', { fluids: { angle: 40 } })], /"fluids.angle" is unknown/],
  ['a study from a later version', ['run', study('later.json', { formatVersion: 99 })], /Update Meniscus/],
])('%s gets one message and status 2, and nothing is written', async (_, args, message) => {
  const out = join(folder, 'out');
  const { status, stdout, stderr } = await meniscus(...args, '--out', out, '--json');
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^Error: [^\n]+\n$/);
  expect({ status, stdout, wrote: existsSync(out) }).toEqual({ status: 2, stdout: '', wrote: false });
});
