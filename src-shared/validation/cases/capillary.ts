/** Capillary pressure curves of three tubes side by side, against Young and Laplace. */
import { radians } from '../../numbers.ts';
import { PHASE_LABELS } from '../../results/result.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { outcomeOnMask, runOnMask, USUAL } from '../study.ts';

const TUBES = [
  { radius: 9, x: 38 },
  { radius: 6, x: 19 },
  { radius: 4, x: 5 },
];
const [WIDTH, HEIGHT, LENGTH] = [48, 20, 16];
const mask = maskOf([WIDTH, HEIGHT, LENGTH], (x, y) =>
  TUBES.some((tube) => Math.hypot(x - tube.x, y - HEIGHT / 2) < tube.radius),
);

const reference = 'A tube drains at 2σ cos θ / r';
const entryPa = (radius: number): number =>
  (2 * USUAL.tensionNPerM * Math.cos(radians(USUAL.contactAngleDeg))) / (radius * USUAL.voxelM);

const morphological: Experiment = {
  paper: 'alpak-2019',
  reference,
  checks: TUBES.map(({ radius }) =>
    within(0.1, entryPa(radius), `Morphological drainage, tube of radius ${radius}: entry pressure, Pa`),
  ),
  async measure(compute) {
    const { points } = await runOnMask(compute, mask, {
      kind: 'capillary-pressure',
      method: 'morphological',
      solvePermeability: 'never',
    });
    const areas = TUBES.map(({ radius }) => radius ** 2);
    const from = (k: number): number => areas.slice(k).reduce((sum, area) => sum + area, 0);
    // Half of a tube has drained once the water is down to the narrower tubes and half of its own.
    return areas.map(
      (area, k) =>
        points.find(({ waterSaturation }) => waterSaturation < (from(k) - area / 2) / from(0))
          ?.capillaryPressurePa ?? NaN,
    );
  },
};

const BRACKET = [0.9, 1.1];

const porousPlate: Experiment = {
  paper: 'alpak-2019',
  reference,
  long: true,
  checks: TUBES.flatMap(({ radius }, k) =>
    BRACKET.map((share, drains) => ({
      name: `Porous plate at ${share} of the entry pressure of radius ${radius}: tubes drained, widest first`,
      expected: k + drains,
      tolerance: 0,
    })),
  ),
  async measure(compute) {
    const pressuresPa = TUBES.flatMap(({ radius }) => BRACKET.map((share) => share * entryPa(radius)));
    const { phaseMaps } = await outcomeOnMask(compute, mask, { kind: 'capillary-pressure', pressuresPa });
    return phaseMaps.map(({ labels }) => {
      const drained = TUBES.map(
        ({ x }) => labels[x + WIDTH * (HEIGHT / 2 + HEIGHT * (LENGTH - 1))] === PHASE_LABELS.oil,
      );
      const count = drained.filter(Boolean).length;
      return drained.slice(0, count).every(Boolean) ? count : NaN;
    });
  },
};

export const CAPILLARY_EXPERIMENTS = [morphological, porousPlate];
