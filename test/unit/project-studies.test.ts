import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Project, studyIdsOf } from '../../src-main/projects/project.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { scratchFolder } from '../support/files.ts';

const image = { path: 'builtin:constriction' };
const project = await Project.create(join(scratchFolder(), 'project'), 'Project', image);
afterAll(() => project.close());

const fromFile = (startFile) => ({ kind: 'relperm', start: 'frame', startFile });

test('a built-in sample is stored under its own name', () => {
  expect(project.manifest.image.path).toBe('image/constriction.tif');
  expect(existsSync(project.image.path)).toBe(true);
});

test('a start is found from its study’s folder', () => {
  const study = parseStudy({ ...fromFile('../1/frames/0-5.frame'), image });
  expect(project.located(study, 2).startFile).toBe(join(project.path, 'studies/1/frames/0-5.frame'));
});

test.each([
  fromFile('../../../start.tif'),
  fromFile(`${project.path} 2/start.tif`),
  { kind: 'sweep', base: fromFile('../../../start.tif') },
])('a start outside the project is refused, and leaves no study: %#', async (settings) => {
  await expect(project.addStudy(parseStudy({ ...settings, image }))).rejects.toThrow(/outside the project/);
  expect(await studyIdsOf(project.path)).toEqual([]);
});
