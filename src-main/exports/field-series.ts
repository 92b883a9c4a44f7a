import { createReadStream } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { frameName, type FrameKey } from '../../src-shared/frames/frame.ts';
import { decodeFields, type FieldArray } from '../../src-shared/results/fields.ts';
import { AXES } from '../../src-shared/volume/volume.ts';
import { encodeTiffStack } from '../images/write-tiff.ts';
import { makeFolder } from './check-folder.ts';
import { fieldSetOf, FIELDS_FOLDER, OUTPUT_NAMES, PARTIAL_SUFFIX } from './output-names.ts';
import { listFieldFiles } from './run-files.ts';
import { encodeVti, timeInVti } from './vti.ts';
import { writeAtomically } from './write-atomically.ts';

type Entry = FrameKey & { timeS: number | null };

/** A TIFF stack holds one number for each voxel. */
function* componentsOf({ name, components, values }: FieldArray): Generator<[string, Float32Array]> {
  if (components === 1) return yield [name, values];
  for (const [index, axis] of AXES.entries()) {
    yield [
      `${name}_${axis}`,
      new Float32Array(values.length / 3).map((_, voxel) => values[3 * voxel + index]),
    ];
  }
}

/** The full-size fields in a run's folder, and the ParaView time series that lists them. */
export class FieldSeries {
  private readonly folder: string;
  private readonly entries = new Map<string, Entry>();
  /** False for a sweep, each of whose floods has a time of its own. */
  hasOneClock = true;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Replaces a set with the same key. */
  async add(key: FrameKey, bytes: Uint8Array): Promise<void> {
    const set = await decodeFields(bytes);
    const stem = frameName(key);
    if (this.entries.has(stem)) await this.removeFiles((name) => fieldSetOf(name) === stem);
    await makeFolder(this.pathOf(''));
    await writeAtomically(this.pathOf(`${stem}.vti`), encodeVti(set));
    this.entries.set(stem, { ...key, timeS: set.timeS });
    await this.writeSeries();
    if (!set.isFinal) return;
    const save = (name: string, values: Uint8Array | Float32Array): Promise<void> =>
      writeAtomically(
        this.pathOf(`${stem}-${name}.tif`),
        encodeTiffStack(set.dimensions, values, set.voxelSizeUm),
      );
    await save('phase', set.labels);
    for (const array of set.arrays)
      for (const [name, values] of componentsOf(array)) await save(name, values);
  }

  /** Removes every other set. */
  async keepOnly(keys: FrameKey[]): Promise<void> {
    const kept = new Map(keys.map((key) => [frameName(key), key]));
    await this.removeFiles((name) => name.endsWith(PARTIAL_SUFFIX) || !kept.has(fieldSetOf(name) ?? ''));
    const present = new Set(await listFieldFiles(this.folder));
    this.entries.clear();
    for (const [stem, key] of kept) {
      if (!present.has(`${stem}.vti`)) continue;
      const start = await text(createReadStream(this.pathOf(`${stem}.vti`), { end: 1023 }));
      this.entries.set(stem, { ...key, timeS: timeInVti(start) });
    }
    if (this.entries.size > 0) return this.writeSeries();
    await rm(join(this.folder, OUTPUT_NAMES.series), { force: true });
    // This fails, rightly, on a folder that holds other files.
    await rmdir(this.pathOf('')).catch(() => undefined);
  }

  private pathOf(name: string): string {
    return join(this.folder, FIELDS_FOLDER, name);
  }

  private async removeFiles(isStale: (name: string) => boolean): Promise<void> {
    for (const name of (await listFieldFiles(this.folder)).filter(isStale)) await rm(this.pathOf(name));
  }

  private writeSeries(): Promise<void> {
    const sets = [...this.entries.values()].sort((a, b) => a.part - b.part || a.step - b.step);
    const isTimed = this.hasOneClock && sets.every(({ timeS }) => timeS !== null);
    // A stage starts when the one before it ends, and ParaView would draw both sets at once.
    const listed = isTimed ? sets.filter(({ timeS }, i) => timeS !== sets[i - 1]?.timeS) : sets;
    const lines = [
      '<?xml version="1.0"?>',
      `<!-- Each timestep is ${isTimed ? 'a time in seconds' : 'a place in the order of running'}. -->`,
      '<VTKFile type="Collection" version="0.1">',
      '<Collection>',
      ...listed.map(
        (set, i) =>
          `<DataSet timestep="${isTimed ? set.timeS : i}" file="${FIELDS_FOLDER}/${frameName(set)}.vti"/>`,
      ),
      '</Collection>',
      '</VTKFile>',
    ];
    return writeAtomically(join(this.folder, OUTPUT_NAMES.series), `${lines.join('\n')}\n`);
  }
}
