import { doubleWellFor } from '../../../shaders/interface/double-well.ts';
import type { CarriedPair } from '../../carried/pair.ts';
import { placeAt, tank } from '../../gas-liquid/tank.ts';
import { mean, total } from '../../numbers.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { zeroCrossings } from '../fits.ts';
import { fieldOf } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { maskOf } from '../shapes.ts';
import {
  capillaryWave,
  gasAndLiquid,
  gasSpeedIn,
  presetNamed,
  restingBubble,
  risingBubble,
  trial,
} from './trial.ts';

const kim = presetNamed('kim-2009');
const { paper } = kim;

function laplace(shape: string, side: number, radius: number, steps: number, isSphere = false): Experiment {
  const [name, tension] = [`kim-2009, ${shape} of gas at density ratio 1000, R = ${radius}`, 0.05];
  return {
    paper,
    reference:
      'Laplace’s law. The paper’s Table 1 has spurious speeds of 2e-5 to 4e-5 for so thin an interface',
    long: side > 44 || isSphere,
    checks: [within(0.03, 1, `${name}: tension over that asked for`), below(5e-5, `${name}: largest speed`)],
    async measure(compute) {
      const drop = await trial(
        compute,
        kim,
        restingBubble(kim, side, radius, steps, isSphere),
        gasAndLiquid(1000, [20, 0.2], tension),
      );
      return [drop.tension / tension, drop.spuriousSpeed];
    },
  };
}

const narrowSlit: Experiment = {
  paper,
  reference:
    'Poiseuille flow, with k = H²/12. The pressure acts as a force here, so walls need a check of their own',
  checks: [6, 12].map((width) => within(0.1, 1, `kim-2009, slit of ${width} voxels: k over theory`)),
  measure: (compute) =>
    inTurn([6, 12], async (width) => {
      const [speed, viscosity, length] = [1e-3, 0.01, 32];
      const slit: Fixture<number> = {
        domain: { ...maskOf([1, width, length]), looped: [true, false], ends: 'walls' },
        async run(pair) {
          await pair.place(() => 'water');
          pair.inject('water');
          pair.pump(speed);
          await pair.solver.step(20_000);
          const pressure = await fieldOf(pair, 'pressure');
          const at = (z: number): number => mean([...pressure.subarray(z * width, (z + 1) * width)]);
          return (speed * viscosity * 8) / (at(12) - at(20));
        },
      };
      return [
        (12 * (await trial(compute, kim, slit, gasAndLiquid(1, [viscosity, viscosity], 0.01)))) / width ** 2,
      ];
    }),
};

const wave: Experiment = {
  paper,
  reference: 'The root of eq. 3.7 at s = 100 and an Atwood number of 0.5, on the paper’s 64² lattice',
  long: true,
  checks: [
    within(0.1, 0.1407, 'kim-2009, capillary wave: decay rate'),
    { name: 'kim-2009, capillary wave: frequency over theory', expected: 0.96, tolerance: 0.06 },
  ],
  async measure(compute) {
    const [tension, k] = [0.0157, (2 * Math.PI) / 64];
    // The paper's ε = 0.8. At the usual width the lattice would pin so gentle a wave.
    const width = 1.6;
    const wider = {
      ...kim,
      scheme: { ...kim.scheme, marker: { ...kim.scheme.marker, sharpness: Math.SQRT1_2 / width } },
    };
    const fluids = { ...gasAndLiquid(3, [0.06, 0.02], tension), mobility: 1 };
    const { every, heights } = await trial(compute, kim, capillaryWave(wider, [64, 64], 7200), fluids, {
      ...doubleWellFor(1, width),
      capillarity: tension,
    });
    const [first, , third] = zeroCrossings(heights.map((value) => 1e-3 * value)).map(({ at }) => at);
    const period = (third - first) * every * Math.sqrt((tension * k ** 3) / 4);
    const [trough, crest] = [Math.min(...heights), Math.max(...heights.slice(Math.ceil(first)))];
    return [Math.log(-trough / crest) / (period / 2), (2 * Math.PI) / period / 0.9029];
  },
};

const AT_1000 = gasAndLiquid(1000, [20, 0.2], 0.05);

const filters: Experiment = {
  paper,
  reference: 'Table 2: the filter’s strength changes a bubble’s speed by 0.02%',
  long: true,
  checks: [within(0.01, 1, 'kim-2009, rise at density ratio 1000: speed with F2 at 0.5 over that at 0.25')],
  async measure(compute) {
    const rise: Fixture<number, CarriedPair> = {
      ...tank(48, 96, 5e-4),
      async run(pair) {
        await placeAt(kim, pair, (_, y, z) => Math.hypot(y - 24, z - 28) - 12);
        await pair.solver.step(6000);
        return gasSpeedIn(pair);
      },
    };
    const [weak, strong] = await inTurn([0.25, 0.5], async (filterStrength) => [
      await trial(compute, kim, rise, AT_1000, { filterStrength }),
    ]);
    return [strong / weak];
  },
};

const closedBox: Experiment = {
  paper,
  reference: 'Conservation of each fluid, while a bubble rises to the lid and spreads under it',
  long: true,
  checks: ['liquid', 'gas'].map((fluid) =>
    within(0.001, 1, `kim-2009, 50,000 steps at density ratio 1000: ${fluid} kept`),
  ),
  measure(compute) {
    const fractions = async (pair: CarriedPair): Promise<number[]> => {
      const phase = [...(await fieldOf(pair, 'phase'))];
      return [1, -1].map((sign) => total(phase.map((phi) => (1 + sign * phi) / 2)));
    };
    const box: Fixture<number[], CarriedPair> = {
      ...tank(40, 56, 5e-4),
      async run(pair) {
        await placeAt(kim, pair, (_, y, z) => Math.hypot(y - 20, z - 20) - 11);
        const before = await fractions(pair);
        await pair.solver.step(50_000);
        return (await fractions(pair)).map((after, k) => after / before[k]);
      },
    };
    return trial(compute, kim, box, AT_1000);
  },
};

export const KIM_EXPERIMENTS = [
  laplace('cylinder', 44, 14, 5000),
  narrowSlit,
  laplace('cylinder', 68, 22, 10_000),
  laplace('sphere', 36, 12, 4000, true),
  wave,
  filters,
  closedBox,
  risingBubble(kim, 80, 0.03),
];
