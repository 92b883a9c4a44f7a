/** Scarbolo's three solvers behind one face, each on a periodic square. */
import { forceProfile } from '../../../shaders/interface/two-fluids.ts';
import type { Compute } from '../../solver/compute.ts';
import { PhaseField } from '../../spectral/phase-field.ts';
import { matchedFluids } from '../../two-phase/binary-mixtures.ts';
import { MATCHED } from '../../two-phase/matched.ts';
import type { FluidPair, Quantity } from '../../two-phase/model.ts';
import { fieldOf, loopedBox } from '../fixtures.ts';
import { trialOn } from '../promises.ts';
import { atVoxel } from '../shapes.ts';

export const SOLVERS = {
  'Shan-Chen': 'scarbolo-2013-shan-chen',
  'free energy': 'scarbolo-2013',
  spectral: null,
};
export type SolverName = keyof typeof SOLVERS;

type OverSquare = (y: number, z: number) => number;

/** Fields are indexed by y + points × z. */
export interface Square {
  points: number;
  /** Starts a force along z. */
  stir(forceAt: OverSquare): void;
  advance(time: number): Promise<void>;
  phase(): Promise<number[]>;
  pressure(): Promise<number[]>;
  speed(): Promise<number[]>;
}

function onLattice(pair: FluidPair, side: number): Square {
  const read = (quantity: Quantity) => async (): Promise<number[]> => [...(await fieldOf(pair, quantity))];
  return {
    points: side,
    stir(forceAt) {
      pair.solver.write(
        forceProfile,
        atVoxel([1, side, side], (_, y, z) => forceAt(y, z)),
      );
      pair.setForce(1);
    },
    advance: (time) => pair.solver.step(time),
    phase: read('phase'),
    pressure: read('pressure'),
    speed: read('speed'),
  };
}

/** Capillary waves on the finest scale limit it. */
const TIME_STEP = 10;

function inSpectrum(side: number, phaseAt: OverSquare): Square {
  const points = 2 ** Math.ceil(Math.log2(side));
  const field = new PhaseField({ ...MATCHED, points, length: side, timeStep: TIME_STEP, phaseAt });
  return {
    points,
    stir: (forceAt) => field.setForce(forceAt),
    advance: (time) => Promise.resolve(field.advance(time)),
    phase: () => Promise.resolve([...field.phase()]),
    pressure: () => Promise.resolve([...field.pressure()]),
    speed() {
      const [uy, uz] = field.velocity();
      return Promise.resolve([...uy].map((along, k) => Math.hypot(along, uz[k])));
    },
  };
}

export function withSquare<T>(
  compute: Compute,
  solver: SolverName,
  side: number,
  phaseAt: OverSquare,
  use: (square: Square) => Promise<T>,
): Promise<T> {
  const name = SOLVERS[solver];
  if (name === null) return use(inSpectrum(side, phaseAt));
  return trialOn(
    compute,
    { name, fluids: matchedFluids(90) },
    {
      domain: loopedBox([1, side, side]),
      isStirred: true,
      async run(pair) {
        await pair.place(() => 'water');
        await pair.rewrite(atVoxel([1, side, side], (_, y, z) => phaseAt(y, z)));
        await pair.restart();
        return use(onLattice(pair, side));
      },
    },
  );
}
