/** Forced drainage and imbibition (Alpak 2019, §3.3) at a size that takes seconds. */
import { wrap } from '../../lattice/domain.ts';
import { total } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import { within } from '../experiment.ts';
import type { Check, Experiment } from '../experiment.ts';
import { withSheet } from '../sheet.ts';

// prettier-ignore
const DISCS = [[16, 12, 8], [16, 36, 6.5], [36, 0, 6], [36, 24, 8.5], [56, 12, 6.5], [56, 36, 8]];
const [WIDTH, LENGTH] = [48, 72];
const COUNTED = [7, 65];
const INJECTED = [0.25, 0.5, 0.75, 1, 1.25];

const OIL_SATURATIONS = {
  'slow drainage': [0.19, 0.44, 0.68, 0.82, 0.85],
  imbibition: [0.65, 0.4, 0.14, 0, 0],
  'fast drainage': [0.19, 0.45, 0.7, 0.9, 0.96],
};

/** The oil saturation after each quarter of a pore volume, for each injected fluid in turn. */
function flood(compute: Compute, speed: number, viscosity: number, phases: number[]): Promise<number[]> {
  return withSheet(
    compute,
    {
      size: [WIDTH, LENGTH],
      ends: 'walls',
      isPore: (y, z) =>
        DISCS.every(([cz, cy, r]) => Math.hypot(z - cz, wrap(y - cy + WIDTH / 2, WIDTH) - WIDTH / 2) > r),
      fluids: { contactAngleDeg: 40, mobility: 4, waterViscosity: viscosity, oilViscosity: viscosity },
      waterDepth: (_, z) => z - 5,
    },
    async (solver) => {
      const poreVolume = total(solver.lattice.cellsInPlane.slice(...COUNTED));
      const saturations: number[] = [];
      for (const [stage, injectedPhase] of phases.entries()) {
        solver.set({ endSpeed: speed, injectedPhase, fillPhase: injectedPhase });
        if (stage > 0) await solver.act('fill', [0, 5]);
        const start = solver.steps;
        for (const injected of INJECTED) {
          await solver.step(start + Math.round((injected * poreVolume) / (speed * WIDTH)) - solver.steps);
          saturations.push(1 - total((await solver.measure()).water.slice(...COUNTED)) / poreVolume);
        }
      }
      return saturations;
    },
  );
}

export const discPack: Experiment = {
  paper: 'alpak-2019',
  reference: 'An independent FP64 code on the same pack of six discs, and the volume balance',
  checks: [
    ...Object.entries(OIL_SATURATIONS).flatMap(([run, values]) =>
      values.map((expected, k): Check => ({
        name: `A5 ${run}, ${INJECTED[k]} PV: oil saturation`,
        expected,
        tolerance: 0.05,
      })),
    ),
    within(0.05, 0.5, 'A5 slow drainage, 0.25 to 0.75 PV: change in saturation'),
    { name: 'A5 the higher capillary number drains further (1 if so)', expected: 1, tolerance: 0 },
  ],
  async measure(compute) {
    const slow = await flood(compute, 1e-3, 1 / 60, [-1, 1]);
    const fast = await flood(compute, 5e-3, 1 / 6, [-1]);
    return [...slow, ...fast, slow[2] - slow[0], Number(fast[4] > slow[4])];
  },
};
