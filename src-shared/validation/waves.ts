/** Small waves in a field: how fast they swing, and how fast they fade. */
import { total } from '../numbers.ts';
import type { FluidPair, Quantity } from '../two-phase/model.ts';
import { zeroCrossings } from './fits.ts';
import { fieldOf } from './fixtures.ts';

/** The sum of a field, weighted by a shape. */
export async function overlapOf(
  pair: FluidPair,
  quantity: Quantity,
  shape: (voxel: number) => number,
): Promise<number> {
  return total([...(await fieldOf(pair, quantity))].map((value, voxel) => value * shape(voxel)));
}

const READINGS = 60;

/** Twice the time between the first two zeros of the phase's overlap with a shape. */
export async function periodOf(
  pair: FluidPair,
  shape: (voxel: number) => number,
  steps: number,
): Promise<number> {
  const every = Math.round(steps / READINGS);
  const signal: number[] = [];
  while (signal.length < READINGS) {
    signal.push(await overlapOf(pair, 'phase', shape));
    await pair.solver.step(every);
  }
  // Small values cross zero on a straight line.
  const [first, second] = zeroCrossings(signal.map((value) => (1e-3 * value) / signal[0]));
  return 2 * every * (second?.at - first?.at);
}

/** The rate at which an overlap decays, over some steps. */
export async function decayOf(
  pair: FluidPair,
  quantity: Quantity,
  shape: (voxel: number) => number,
  steps: number,
): Promise<number> {
  const before = await overlapOf(pair, quantity, shape);
  await pair.solver.step(steps);
  return Math.log(before / (await overlapOf(pair, quantity, shape))) / steps;
}
