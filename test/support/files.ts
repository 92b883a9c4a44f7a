import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { afterAll } from 'vitest';
import { encodeTiffStack } from '../../src-main/images/write-tiff.ts';
import { generateGrainPack } from '../../src-shared/volume/grain-pack.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder that is removed after the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'meniscus-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function saveStack(path, dimensions, labels, voxelSizeUm = 1) {
  writeFileSync(path, encodeTiffStack(dimensions, labels, voxelSizeUm));
  return path;
}

/** A pack that floods in seconds, as a mask. */
export function smallPack(dimensions = [22, 20, 24], shape = {}) {
  const { data } = generateGrainPack({ dimensions, seed: 3, grainRadius: 6, porosity: 0.38, ...shape });
  return { dimensions, pore: Uint8Array.from(data, (label) => 1 - label) };
}

const BEREA_ZIP = join(ROOT, '../shared/rocks/berea.zip');

/** The path of the Berea stack, or null where the published rocks are absent. */
export function unpackBerea(folder) {
  if (!existsSync(BEREA_ZIP)) {
    console.warn('Skipping the tests on Berea: ../shared/rocks is absent.');
    return null;
  }
  writeFileSync(join(folder, 'berea.tif'), unzipSync(readFileSync(BEREA_ZIP))['berea.tif']);
  return join(folder, 'berea.tif');
}

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const readCsv = (...path) =>
  Papa.parse(readFileSync(join(...path), 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true })
    .data;
