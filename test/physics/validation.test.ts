import { expect, test } from 'vitest';
import { ductPermeability } from '../../src-shared/validation/cases/permeability.ts';
import { runCases, selectExperiments } from '../../src-shared/validation/validate.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';

const [cpu, gpu] = [cpuBackend(), await gpuBackend()];

/** `meniscus validate` runs every quick case. The time here allows each paper's first two, and these. */
const ALSO =
  /moments|4 long|R = 12:|60°, 45° staircase|slow front|viscous core|A4 |A6 .*1\.3|Sw = 0\.5, viscosity ratio 1:|Open pore and 0\.01 mD in|Winding|^porter-2012, (cyl|slug)|^colour-gradient, (cylinder of radius 11|slug)|Tracer|S5 /;
const quick = selectExperiments({});
const experiments = quick
  .filter(
    (one) =>
      quick.filter(({ paper }) => paper === one.paper).indexOf(one) < 2 || ALSO.test(one.checks[0].name),
  )
  .map((experiment) => [experiment.checks[0].name, experiment]);

async function expectToPass(experiment, backend) {
  const cases = await runCases(experiment, { backend });
  expect(cases.length).toBeGreaterThan(0);
  expect(cases.filter(({ passed }) => !passed)).toEqual([]);
}

test.each(experiments)('%s', (_, experiment) => expectToPass(experiment, cpu));

test.each(experiments.filter(([name]) => /moments|Slit|4 long/.test(name)))(
  'on WebGPU: %s',
  (_, experiment) => expectToPass(experiment, gpu),
);

test('the duct series gives the tabulated friction factor of a square, f Re = 56.91', () => {
  expect(2 / ductPermeability(1, 1)).toBeCloseTo(56.91, 2);
});
