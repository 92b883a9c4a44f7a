/** Floods under a held pressure and under gravity, in a slit. */
import { mean, radians } from '../../numbers.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { runOnMask, USUAL } from '../study.ts';

const paper = 'alpak-2019';
const GAP = 12;
const slit = (length: number): ReturnType<typeof maskOf> =>
  maskOf([1, GAP + 2, length], (_, y) => y > 1 && y < GAP + 1);
const gapM = GAP * USUAL.voxelM;
const suctionPa = (2 * USUAL.tensionNPerM * Math.cos(radians(USUAL.contactAngleDeg))) / gapM;

const LONG = 400;

/** Long enough for the dynamic angle and the ends, which the formula leaves out, to matter little. */
function front(name: string, netPa: number, settings: object): Experiment {
  const speed = (gapM ** 2 * netPa) / (12 * USUAL.waterPaS * LONG * USUAL.voxelM);
  return {
    paper,
    long: true,
    reference: 'Washburn’s law for equal viscosities: H² (Δp ± 2σ cos θ / H) / 12μL',
    checks: [within(0.1, speed, `${name}: speed of the front in a slit, m/s`)],
    async measure(compute) {
      const { history } = await runOnMask(compute, slit(LONG), {
        kind: 'flood',
        sides: 'looped',
        poreVolumes: 0.25,
        ...settings,
      });
      const [first, last] = [history[history.length >> 1], history[history.length - 1]];
      return [
        (Math.abs(last.waterSaturation - first.waterSaturation) * LONG * USUAL.voxelM) /
          (last.timeS - first.timeS),
      ];
    },
  };
}

const [COLUMN, RISE] = [60, 30];

const capillaryRise: Experiment = {
  paper,
  reference: 'Jurin’s law: the water stands 2σ cos θ / (Δρ g H) above its level in the inlet',
  checks: [within(0.1, RISE, 'Spontaneous imbibition against gravity: height of the water, voxels')],
  async measure(compute) {
    const accelerationG = suctionPa / (200 * 9.80665 * RISE * USUAL.voxelM);
    const { history } = await runOnMask(compute, slit(COLUMN), {
      kind: 'flood',
      sides: 'looped',
      stages: ['imbibition'],
      control: 'spontaneous',
      gravity: { direction: '-z', accelerationG, waterDensityKgPerM3: 1000, oilDensityKgPerM3: 800 },
    });
    return [mean(history.slice(-3).map(({ waterSaturation }) => waterSaturation)) * COLUMN];
  },
};

export const FLOOD_EXPERIMENTS = [
  front('Drainage at three times the entry pressure', 2 * suctionPa, {
    stages: ['drainage'],
    control: 'pressure',
    pressureDropPa: 3 * suctionPa,
  }),
  front('Spontaneous imbibition', suctionPa, { stages: ['imbibition'], control: 'spontaneous' }),
  capillaryRise,
];
