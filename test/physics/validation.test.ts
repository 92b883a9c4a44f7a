import { expect, test } from 'vitest';
import { ductPermeability } from '../../src-shared/validation/cases/permeability.ts';
import { runCases, selectExperiments } from '../../src-shared/validation/validate.ts';
import { cpuBackend, gpuBackend } from '../support/backends.ts';

const [cpu, gpu] = [cpuBackend(), await gpuBackend()];
const experiments = selectExperiments({}).map((experiment) => [experiment.checks[0].name, experiment]);

async function expectToPass(experiment, backend) {
  const cases = await runCases(experiment, { backend });
  expect(cases.length).toBeGreaterThan(0);
  expect(cases.filter(({ passed }) => !passed)).toEqual([]);
}

test.each(experiments)('%s', (_, experiment) => expectToPass(experiment, cpu));

test.each(experiments.filter(([name]) => /moments|Slit|4 long|60°, 45° staircase/.test(name)))(
  'on WebGPU: %s',
  (_, experiment) => expectToPass(experiment, gpu),
);

test('the duct series gives the tabulated friction factor of a square, f Re = 56.91', () => {
  expect(2 / ductPermeability(1, 1)).toBeCloseTo(56.91, 2);
});
