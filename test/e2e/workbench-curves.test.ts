import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { meniscusJson } from '../support/cli.ts';
import { readJson, scratchFolder } from '../support/files.ts';
import { openBrowserHost } from '../support/hosts.ts';
import { WorkbenchPage } from '../support/workbench-page.ts';

const home = scratchFolder();
const studies = join(home, 'Meniscus projects', 'Relative permeability.meniscus', 'studies');
const onCommandLine = (command, ...options) =>
  meniscusJson(
    command,
    'builtin:grain-pack',
    ...options,
    '--backend',
    'cpu',
    '--threads',
    1,
    '--out',
    join(home, command),
  );

test('an example’s curves are the command line’s, take a laboratory’s beside them, and export as SWOF', async () => {
  const host = await openBrowserHost(home, { width: 1000, height: 640 });
  onTestFinished(() => host.close());
  const expected = Promise.all([
    onCommandLine('relperm', '--method', 'quick', '--saturations', '0.3,0.5'),
    onCommandLine('capillary-pressure', '--method', 'morphological'),
  ]);
  const window = await WorkbenchPage.open(host);

  await window.click(/^Relative permeability/);
  await window.select('Method', 'Quick');
  await window.fill({ 'Water saturations': '0.3, 0.5' });
  await window.choose('Run in', 'This tab');
  await window.run();
  await window.waitFor('status', /Done|Failed/);
  const [relperm, capillary] = await expected;
  const { points } = readJson(studies, '1/result.json');
  expect(points).toHaveLength(2);
  points.forEach(({ krWater, krOil }, k) => {
    expect(krWater).toBeCloseTo(relperm.points[k].krWater, 3);
    expect(krOil).toBeCloseTo(relperm.points[k].krOil, 3);
  });
  expect(await window.text('figures')).toMatch(/Method\s+Quick/);
  await window.page.getByRole('row', { name: /^0\.500/ }).click();
  await window.page.getByRole('img', { name: /Drainage, quick · Sw 0\.500/ }).waitFor();

  const chart = () =>
    window.page
      .locator('.chart canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const alone = await chart();
  writeFileSync(join(home, 'plug.csv'), 'Sw;krw\r\n0,3;0,05\r\n0,8;0,4\r\n');
  await window.loadLaboratoryCurves(join(home, 'plug.csv'));
  await window.page.getByText('krw · plug').waitFor();
  expect(await chart()).not.toBe(alone);
  expect(readJson(studies, '1/study.json').laboratory).toMatchObject([
    {
      points: [
        [0.3, 0.05],
        [0.8, 0.4],
      ],
    },
  ]);

  await window.export('SWOF table (Eclipse)', join(home, 'swof.inc'));
  expect(readFileSync(join(home, 'swof.inc'), 'utf8')).toMatch(/^SWOF$/m);
  expect(readFileSync(join(home, 'swof.inc'))).toEqual(readFileSync(join(studies, '1/swof.inc')));

  await window.command('Study', 'New capillary pressure study');
  await window.select('Method', 'Morphological');
  await window.run();
  await window.waitFor('figures', 'Morphological');
  const curveOf = (result) =>
    result.points.map((point) => [point.waterSaturation, point.capillaryPressurePa]);
  expect(curveOf(readJson(studies, '2/result.json'))).toEqual(curveOf(capillary));

  await window.command('Study', 'New flood…');
  await window.select('Fluid preset', 'Hydrogen and brine');
  await window.waitFor('forecast', /Bond number about \de-\d/);
  await window.click('Advanced');
  await window.page.getByText('For gas and brine: CO2').waitFor();
  await window.select('Fluid preset', 'Light oil and brine');
  await window.page.getByText('Oil and water of equal density').waitFor();

  const { models } = await meniscusJson('models');
  const flooding = models.filter(({ floodsRock }) => floodsRock);
  await window.select('Model', 'Gharibi-2020');
  await window.page.getByText('For heavy oil against water or gas').waitFor();
  for (const { name } of flooding) {
    const option = window.page.getByRole('option', {
      name: new RegExp(`^${name}$`, 'i'),
      includeHidden: true,
    });
    expect(await option.count(), name).toBe(1);
  }
  expect(window.problems).toEqual([]);
});
