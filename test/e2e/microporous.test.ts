import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { meniscus, meniscusJson } from '../support/cli.ts';
import { readJson, saveStack, scratchFolder } from '../support/files.ts';
import { openBrowserHost } from '../support/hosts.ts';
import { WorkbenchPage } from '../support/workbench-page.ts';

const home = scratchFolder();

// Along z: open pore, 2 mD, 8 mD and open pore again, each 4 voxels thick, beside rock that takes half the area.
const layers = maskOf([16, 16, 16], (x, _, z) => (x > 8 ? 3 : [0, 1, 2, 0][Math.floor(z / 4)]));
const tiff = saveStack(join(home, 'layers.tif'), layers.dimensions, layers.pore, 4);
const IMAGE = [tiff, '--pore', 0];
const DECLARED = ['--microporous', '1=0.2,2mD', '--microporous', '2=40%,0.008D'];
const microporous = [
  { label: 1, porosity: 0.2, permeabilityMd: 2 },
  { label: 2, porosity: 0.4, permeabilityMd: 8 },
];
const HARMONIC_MD = (0.5 * 4) / (1 / 2 + 1 / 8);
const TOTAL_POROSITY = 0.25 + (0.2 + 0.4) / 8;

test('the command line solves, reports and exports microporous labels', async () => {
  const out = join(home, 'run');
  const [info, result] = await Promise.all([
    meniscusJson('info', ...IMAGE, ...DECLARED),
    meniscusJson('permeability', ...IMAGE, ...DECLARED, '--backend', 'cpu', '--threads', 1, '--out', out),
  ]);
  for (const answer of [info, result]) {
    expect(answer).toMatchObject({ porosity: 0.25, microporous });
    expect(answer.totalPorosity).toBeCloseTo(TOTAL_POROSITY, 12);
  }
  expect(info.spanningPorosity.z).toBeCloseTo(TOTAL_POROSITY, 12);
  expect(result.permeabilityMd.z / HARMONIC_MD).toBeCloseTo(1, 3);
  expect(readJson(out, 'study.json').image.microporous).toEqual(microporous);
  expect(readFileSync(join(out, 'microporous.csv'), 'utf8')).toContain('2,0.125,0.4,8');

  expect((await meniscus('export', out, '--out', join(home, 'again'))).status).toBe(0);
  for (const folder of [out, join(home, 'again')]) {
    const report = readFileSync(join(folder, 'report.html'), 'utf8');
    expect(report).toContain('Total porosity');
    // Once among the inputs, and once in the slices' legend.
    expect(report.match(/Microporous label 2/g)).toHaveLength(2);
  }
});

test('the window declares a label microporous, and solves it', async () => {
  const host = await openBrowserHost(home, { width: 1000, height: 700 });
  onTestFinished(() => host.close());
  const window = await WorkbenchPage.open(host);
  await window.openImage(tiff);
  await window.choose('Role of label 0', 'Pore');
  for (const label of [1, 2]) await window.choose(`Role of label ${label}`, 'Microporous');
  await window.fill({
    'Porosity of label 1': 0.2,
    'Permeability of label 1': 2,
    'Porosity of label 2': '40%',
  });
  await window.fill({ 'Permeability of label 2': '80 D' });
  await window.page.getByRole('alert').filter({ hasText: 'not below the resolution' }).waitFor();
  expect(await window.button('Create project').isDisabled()).toBe(true);
  await window.fill({ 'Permeability of label 2': 8 });
  await window.waitFor('sample-figures', /Total porosity\s*32\.5/);
  await window.click('Create project');

  await window.setUp('permeability', { device: 'CPU', place: 'This tab', entries: { 'CPU threads': 1 } });
  await window.run();
  await window.waitFor('status', /Done|Failed/);
  expect(await window.text('figures')).toMatch(/Total porosity\s+32\.5/);
  const result = readJson(home, 'Meniscus projects', 'layers.meniscus', 'studies/1/result.json');
  expect(result.microporous).toMatchObject(microporous);
  expect(result.permeabilityMd.z / HARMONIC_MD).toBeCloseTo(1, 3);
  expect(window.problems).toEqual([]);
});
