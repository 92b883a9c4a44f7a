import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeFrame } from '../../src-shared/frames/frame.ts';
import { meniscus, meniscusJson } from '../support/cli.ts';
import { readJson, ROOT, scratchFolder } from '../support/files.ts';

// Written at commit 8dcee52: a tube, with a permeability study and a flood that was stopped.
test('a project of format 1 opens, and its flood goes on from its checkpoint', async () => {
  const folder = scratchFolder();
  const stored = unzipSync(readFileSync(join(ROOT, 'test/fixtures/project-format-1.zip')));
  for (const [name, bytes] of Object.entries(stored).filter(([name]) => !name.endsWith('/'))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const project = join(folder, 'Tube.meniscus');
  const [solved, flooded] = [1, 2].map((id) => join(project, 'studies', String(id)));
  const [permeability, stopped] = [readJson(solved, 'result.json'), readJson(flooded, 'result.json')];

  expect((await meniscus('project', 'run', project)).status).toBe(0);

  expect(readJson(solved, 'result.json')).toEqual(permeability);
  const { status, history, stages } = readJson(flooded, 'result.json');
  expect(status).toBe('complete');
  expect(history.slice(0, stopped.history.length)).toEqual(stopped.history);
  const afresh = await meniscusJson('run', join(flooded, 'study.json'), '--out', join(folder, 'afresh'));
  expect(stages[0].finalWaterSaturation).toBeCloseTo(afresh.stages[0].finalWaterSaturation, 3);
  for (const name of readdirSync(join(flooded, 'frames')))
    expect((await decodeFrame(readFileSync(join(flooded, 'frames', name)))).layers.water).toHaveLength(1000);
});
