import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { readImage } from '../../src-main/images/read-image.ts';
import { meniscusJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { MARKED_ROCK, MARKER, MARKER_INDEX } from '../support/image-encodings.ts';
import { npy } from '../support/image-writers.ts';

const home = scratchFolder();
const CLOSED_PORE = 3;

test.each([
  ['permeability', ['--axis', 'z', '--fields', 'final'], /^fields.*(\.vti|phase\.tif)$/, 2],
  [
    'flood',
    ['--stages', 'drainage', '--capillary-number', 0.01, '--pore-volumes', 0.02],
    /^phases.*\.(vti|tif)$/,
    3,
  ],
])(
  'an off-centre marker stays in place in every volume and picture that %s exports',
  async (command, options, volumes, least) => {
    const [image, out] = [join(home, 'marked.npy'), join(home, command)];
    writeFileSync(image, npy(MARKED_ROCK, { fortran: true }));
    await meniscusJson(
      command,
      image,
      ...options,
      '--pore',
      0,
      '--voxel-size',
      '5um',
      '--backend',
      'cpu',
      '--threads',
      1,
      '--out',
      out,
    );

    const names = readdirSync(out, { recursive: true }).filter((name) => volumes.test(name));
    expect(names.length).toBeGreaterThanOrEqual(least);
    for (const name of names) {
      const { dimensions, data, voxelSizeUm } = await readImage(join(out, name));
      const found = [dimensions, voxelSizeUm, data.indexOf(CLOSED_PORE), data.lastIndexOf(CLOSED_PORE)];
      expect(found, name).toEqual([[16, 24, 32], 5, MARKER_INDEX, MARKER_INDEX]);
    }

    const pictures = readFileSync(join(out, 'report.html'), 'utf8').matchAll(
      /normal to z".*?base64,([^"]+)/gs,
    );
    const slices = [...pictures].map(([, text]) => decode(Buffer.from(text, 'base64')));
    expect(slices.length).toBeGreaterThan(0);
    for (const { width, height, data } of slices)
      expect([width, height, data.findIndex((label) => label !== data[0])]).toEqual([
        16,
        24,
        MARKER[0] + 16 * MARKER[1],
      ]);
  },
);
