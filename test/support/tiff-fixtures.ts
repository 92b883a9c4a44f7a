import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { InputError } from '../../src-shared/errors.ts';
import type { Dimensions } from '../../src-shared/volume/volume.ts';
import type { TestPage } from './tiff.ts';

/** Pages of runs and noise that use every bit, so that no flip, shift or swap leaves them the same. */
export function patternPages([width, height, depth]: Dimensions, traits: Partial<TestPage> = {}): TestPage[] {
  let state = 1;
  let value = 0;
  const next = (): number => {
    state = (state * 48271) % 2147483647;
    if (state % 3 === 0) value = (state >> 8) % 2 ** (traits.bits ?? 8);
    return value;
  };
  return Array.from({ length: depth }, () => ({
    width,
    height,
    values: Array.from({ length: width * height }, next),
    ...traits,
  }));
}

export function valuesOf(pages: TestPage[]): number[] {
  return pages.flatMap(({ values }) => values);
}

/** A folder that lasts until the end of the test. */
export function saveFolder(files: Record<string, Uint8Array | string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'meniscus-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function saveFile(content: Uint8Array | string, name = 'rock.tif'): string {
  return join(saveFolder({ [name]: content }), name);
}

/** The message of the InputError that the read must end in. */
export async function refusal(read: Promise<unknown>): Promise<string> {
  const error = await read.then(
    () => undefined,
    (reason: unknown) => reason,
  );
  expect(error).toBeInstanceOf(InputError);
  return (error as InputError).message;
}
