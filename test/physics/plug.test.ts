import { expect, test } from 'vitest';
import { withCompute } from '../../src-main/backends/choose.ts';
import { prepareVolume } from '../../src-shared/preparation/prepare.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { planStudy } from '../../src-shared/studies/plan.ts';
import { runPlan } from '../../src-shared/studies/run.ts';
import { labelledSample } from '../../src-shared/studies/sample.ts';
import { volumeOf } from '../support/volumes.ts';

const [SIDE, LENGTH, DUCT] = [20, 12, 8];
const isInPlug = (x, y) => Math.hypot(x + 0.5 - SIDE / 2, y + 0.5 - SIDE / 2) <= SIDE / 2;
const isInDuct = (x, y) => x >= 5 && x < 5 + DUCT && y >= 7 && y < 7 + DUCT;
const AREA = volumeOf([SIDE, SIDE, 1], isInPlug).data.filter(Boolean).length;

/** A square duct through a plug. The air around the plug has the label of pore. */
const plugged = volumeOf([SIDE, SIDE, LENGTH], (x, y) => isInPlug(x, y) && !isInDuct(x, y));
/** The same duct in a block of rock. */
const block = volumeOf([SIDE, SIDE, LENGTH], (x, y) => !isInDuct(x, y));

async function run(volume, settings, preparation = volume === block ? undefined : { plug: { axis: 'z' } }) {
  const image = { path: 'generated', poreLabels: [0], preparation };
  const study = parseStudy({ image, solver: { backend: 'cpu', threads: 1 }, ...settings });
  const plan = planStudy(study, labelledSample(study, await prepareVolume(volume, study.image)), Infinity);
  const host = { withCompute: (use) => withCompute(study.solver, use), emit: () => undefined };
  return (await runPlan(plan, { version: '', imageSha256: '' }, host)).result;
}

test('a plug’s permeability is Poiseuille’s, over its own cross-section', async () => {
  const { porosity, permeabilityMd, axes, refined } = await run(plugged, { kind: 'permeability', refine: 2 });
  // Boussinesq's series for a square duct of side a: Q = 0.0351443 a⁴ G / μ.
  const exactMd = (((0.0351443 * DUCT ** 4) / AREA) * 5 ** 2) / 9.869233e-4;
  expect([porosity, axes.z.spanningPorosity]).toEqual([DUCT ** 2 / AREA, DUCT ** 2 / AREA]);
  expect(Math.abs(permeabilityMd.z / exactMd - 1)).toBeLessThan(0.02);
  expect(Math.abs(refined.z.permeabilityMd / exactMd - 1)).toBeLessThan(0.005);
});

test('a plug along x gives what one along z does', async () => {
  const turned = volumeOf([LENGTH, SIDE, SIDE], (_, y, z) => isInPlug(y, z) && !isInDuct(y, z));
  const alongX = await run(turned, { kind: 'permeability', axes: ['x'] }, { plug: { axis: 'x' } });
  expect(alongX.permeabilityMd.x).toBe((await run(plugged, { kind: 'permeability' })).permeabilityMd.z);
});

test('its formation factor, densities and profiles are its own', async () => {
  const [result, whole] = [
    await run(plugged, { kind: 'morphology' }),
    await run(block, { kind: 'morphology', axes: [] }),
  ];
  expect(Object.keys(result.formationFactor)).toEqual(['z']);
  expect(result.formationFactor.z).toBeCloseTo(AREA / DUCT ** 2, 4);
  expect(result.tortuosity.z).toBeCloseTo(1, 4);
  expect(result.specificSurfacePerUm).toBeCloseTo(whole.surfaceAreaUm2 / (AREA * LENGTH * 5 ** 3), 12);
  expect(result.porosityProfiles.z.porosity).toEqual(Array(LENGTH).fill(DUCT ** 2 / AREA));
  expect(result.porosityProfiles.x.porosity[10]).toBe(DUCT / SIDE);
});

test('its side is no wall, and is open to mercury', async () => {
  const slit = volumeOf([SIDE, SIDE, LENGTH], (x, y, z) => z < 4 || z >= 8);
  const [cut, whole] = await Promise.all(
    [{ plug: { axis: 'z' } }, {}].map((preparation) =>
      run(slit, { kind: 'morphology', axes: [] }, preparation),
    ),
  );
  expect(cut.specificSurfacePerUm).toBeCloseTo(whole.specificSurfacePerUm, 12);
  expect(cut.meanCurvatureIntegralUm).toBeCloseTo(0, 9);
  expect(cut.poreSizes).toEqual(whole.poreSizes);

  const notch = volumeOf([SIDE, SIDE, LENGTH], (x, y, z) => Math.hypot(x - 3, y - 3, z - 6) > 2.5);
  expect((await run(notch, { kind: 'morphology', axes: [] })).clusters).toMatchObject({
    count: 1,
    isolatedPorosity: 0,
  });
  const { points } = await run(notch, { kind: 'capillary-pressure', method: 'mercury' });
  expect(points.at(-1).waterSaturation).toBe(0);
});

test('Leverett’s J and the quick relative permeabilities do not depend on the rock around a duct', async () => {
  for (const [settings, key] of [
    [{ kind: 'capillary-pressure', method: 'morphological' }, 'leverettJ'],
    [{ kind: 'relperm', method: 'quick', saturations: [0, 1] }, 'krOil'],
  ]) {
    const [cut, whole] = [await run(plugged, settings), await run(block, settings)];
    expect(Math.max(...whole.points.map((point) => point[key]))).toBeGreaterThan(0);
    whole.points.forEach((point, k) => expect(cut.points[k][key]).toBeCloseTo(point[key], 6));
  }
});

test('a flood injects its Darcy velocity over the plug’s cross-section', async () => {
  const { history, stages } = await run(plugged, {
    kind: 'flood',
    stages: ['drainage'],
    capillaryNumber: 2e-3,
    poreVolumes: 0.6,
  });
  const [from, to] = [history[history.length >> 1], history.at(-1)];
  const poreLengthM = (DUCT ** 2 / AREA) * LENGTH * 5e-6;
  const speed = ((to.poreVolumesInjected - from.poreVolumesInjected) * poreLengthM) / (to.timeS - from.timeS);
  // q = Ca σ / μ, with 30 mN/m and 1 mPa·s.
  expect(stages[0].darcyVelocityMPerS).toBeCloseTo(0.06, 9);
  expect(Math.abs(speed / 0.06 - 1)).toBeLessThan(0.03);
});

test('steady flow of one fluid through a plug has the plug’s permeability', async () => {
  const { referencePermeabilityMd, permeabilityMd } = await run(plugged, {
    kind: 'relperm',
    saturations: [1],
  });
  expect(Math.abs(referencePermeabilityMd.water / permeabilityMd.z - 1)).toBeLessThan(0.03);
});

test('the cubes of a representative volume lie within the plug', async () => {
  const { points } = await run(plugged, { kind: 'representative-volume', sizes: [12] });
  expect(points.length).toBeGreaterThan(1);
  for (const { crop } of points)
    for (const x of [crop.x[0], crop.x[1] - 1])
      for (const y of [crop.y[0], crop.y[1] - 1]) expect(isInPlug(x, y)).toBe(true);
  const { permeabilityMd } = await run(block, { kind: 'permeability' });
  expect(points[0].permeabilityMd / permeabilityMd.z).toBeCloseTo((SIDE / 12) ** 2, 2);
});

test('flow across a plug, and looped sides, are refused', async () => {
  await expect(run(plugged, { kind: 'permeability', axes: ['x', 'y', 'z'] })).rejects.toThrow(/--axis z/);
  await expect(run(plugged, { kind: 'flood', sides: 'looped' })).rejects.toThrow(/cannot loop/);
});
