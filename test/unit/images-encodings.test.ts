import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openImage } from '../../src-main/images/open-image.ts';
import { readImage } from '../../src-main/images/read-image.ts';
import { Project } from '../../src-main/projects/project.ts';
import { ENCODINGS, store } from '../support/image-encodings.ts';
import { joined, randomVolume, seeded } from '../support/image-writers.ts';
import { saveFolder } from '../support/tiff-fixtures.ts';

const MUTATIONS = 30;
const ODD_NUMBERS = ['0', '-1', '1', '0.5', '65536', '99999999999', '1e308', 'NaN', ''];

function mutated(original, { below, pick }) {
  const bytes = Buffer.from(original);
  const at = below(pick([bytes.length, Math.min(bytes.length, 300)]));
  return pick([
    () => bytes.subarray(0, at),
    () => bytes.fill(bytes[at] ^ (1 << below(8)), at, at + 1),
    () => bytes.fill(pick([0, 127, 255]), at, Math.min(bytes.length, at + pick([1, 2, 4, 8]))),
    () => joined(bytes.subarray(0, at), bytes.subarray(at + 1 + below(20))),
    () => joined(bytes.subarray(0, at), bytes.subarray(below(at))),
    () =>
      joined(
        bytes.subarray(0, at),
        Buffer.from(bytes.toString('latin1', at).replace(/\d+/, pick(ODD_NUMBERS)), 'latin1'),
      ),
  ])();
}

describe.each(ENCODINGS)('%s', (name, encoding) => {
  const seed = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);

  test('gives back a random volume of each type, whole or by a random crop', async () => {
    const random = seeded(seed);
    for (const type of encoding.types) {
      const volume = randomVolume(random, type);
      const { path, options } = store(encoding, volume, random);
      const whole = await readImage(path, options);
      expect({ type, size: whole.dimensions, values: [...whole.data] }).toEqual(volume);

      const [nx, ny] = volume.size;
      const [x, y, z] = volume.size.map((side) => {
        const start = random.below(side);
        return [start, start + 1 + random.below(side - start)];
      });
      const within = (at, [start, end]) => Math.floor(at) >= start && Math.floor(at) < end;
      const inside = volume.values.filter(
        (_, at) => within(at % nx, x) && within((at / nx) % ny, y) && within(at / nx / ny, z),
      );
      const part = await readImage(path, { ...options, crop: { x, y, z }, wholeUpToBytes: 0 });
      expect([...part.data], type).toEqual(inside);
    }
  });

  test('keeps an off-centre marker in place, also in a project once the original is gone', async () => {
    const marker = 3 + 16 * (7 + 24 * 20);
    const values = Array.from({ length: 16 * 24 * 32 }, (_, at) => Number(at === marker));
    const { path, folder, options } = store(
      encoding,
      { size: [16, 24, 32], type: encoding.types[0], values },
      seeded(seed),
    );
    const project = await Project.create(join(saveFolder({}), 'project'), 'Marker', { path, ...options });
    project.close();
    rmSync(folder, { recursive: true });
    const { dimensions, data } = await openImage(project.image);
    expect([dimensions, data.indexOf(1), data.lastIndexOf(1)]).toEqual([[16, 24, 32], marker, marker]);
  });

  test('gives a volume or a clear refusal when it is damaged', async () => {
    const random = seeded(seed + 1);
    const { files, folder, path, options } = store(
      encoding,
      randomVolume(random, random.pick(encoding.types), [9, 5, 3]),
      random,
    );
    let refusals = 0;
    for (let trial = 0; trial < MUTATIONS; trial++) {
      const victim = random.pick(Object.keys(files).slice(0, 2));
      writeFileSync(join(folder, victim), mutated(files[victim], random));
      const outcome = await readImage(path, { ...options, maxBytes: 1e8 }).catch((error) => error);
      if (outcome instanceof Error) {
        expect(outcome.name, outcome.stack).toBe('InputError');
        expect(outcome.message).toMatch(/\. [A-Z].*\.$/s);
        refusals++;
      } else
        expect(outcome.data).toHaveLength(
          outcome.dimensions.reduce((count, side) => count * side, outcome.channels),
        );
      writeFileSync(join(folder, victim), files[victim]);
    }
    expect(refusals).toBeGreaterThan(0);
  });
});
