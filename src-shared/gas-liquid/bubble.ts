/** The rising bubble on a lattice one cell thick. Its looped sides are mirror planes, and so have free slip. */
import type { BubbleCase, BubbleField, BubbleSolver } from '../bubble/benchmark.ts';
import { calibrationOf } from '../carried/model.ts';
import { withCarried } from '../carried/pair.ts';
import type { CarriedPair } from '../carried/pair.ts';
import { clamp } from '../numbers.ts';
import { fieldOf } from '../validation/fixtures.ts';
import type { GasLiquidPreset } from './presets.ts';
import { placeAt, tank } from './tank.ts';

/** Of √(g d ρ_l/ρ_g). The gas's volume then changes by under 1% with the liquid's head. */
const MOST_SPEED = 0.035;

/** Of the Laplace pressure, with the gas's density as 1. */
const MOST_PRESSURE = 0.005;

const MOST_VISCOSITY = 0.5;

/** The longest step that keeps the lattice fluids incompressible and their relaxation times modest. */
export function bubbleTimeStep(bubble: BubbleCase, spacing: number): number {
  const { gravity, radius, liquidDensity, gasDensity, tension } = bubble;
  const thickest = Math.max(bubble.liquidViscosity / liquidDensity, bubble.gasViscosity / gasDensity);
  return Math.min(
    (MOST_SPEED * spacing) / Math.sqrt((2 * gravity * radius * liquidDensity) / gasDensity),
    spacing * Math.sqrt((MOST_PRESSURE * gasDensity * radius) / tension),
    (MOST_VISCOSITY * spacing ** 2) / thickest,
  );
}

/** Keeps something that is only lent to a callback, until `close`. */
function borrow<T>(
  lend: (use: (lent: T) => Promise<void>) => Promise<void>,
): Promise<{ lent: T; close(): Promise<void> }> {
  return new Promise((resolve, reject) => {
    const ended = lend(
      (lent) => new Promise((release) => resolve({ lent, close: () => (release(), ended) })),
    );
    ended.catch(reject);
  });
}

/** Its φ is turned back into a distance, which is linear across the interface. */
const MOST_PHASE = 0.99;

export const latticeBubble = (preset: GasLiquidPreset): BubbleSolver =>
  async function* (bubble, nx, times, compute): AsyncIterable<BubbleField> {
    const spacing = bubble.width / nx;
    const ny = Math.round(bubble.height / spacing);
    const step = bubbleTimeStep(bubble, spacing);
    const { gasDensity, liquidDensity } = bubble;
    const viscous = step / (gasDensity * spacing ** 2);
    const { lent: pair, close } = await borrow<CarriedPair>((use) =>
      withCarried(
        compute,
        {
          preset,
          calibration: calibrationOf(preset),
          vessel: tank(nx, ny, ((liquidDensity / gasDensity - 1) * bubble.gravity * step ** 2) / spacing),
          fluids: {
            tension: (bubble.tension * step ** 2) / (gasDensity * spacing ** 3),
            waterViscosity: bubble.liquidViscosity * viscous,
            oilViscosity: bubble.gasViscosity * viscous,
            densityRatio: gasDensity / liquidDensity,
            contactAngleDeg: 90,
          },
        },
        use,
      ),
    );
    try {
      const [centre, radius] = [bubble.centreHeight / spacing, bubble.radius / spacing];
      await placeAt(preset, pair, (_, y, z) => Math.hypot(y - nx / 2, z - centre) - radius);
      for (const time of times) {
        await pair.solver.step(Math.round(time / step) - pair.solver.steps);
        const [phase, speed] = await Promise.all([fieldOf(pair, 'phase'), fieldOf(pair, { velocity: 2 })]);
        yield {
          time: pair.solver.steps * step,
          nx,
          ny,
          spacing,
          origin: spacing / 2,
          level: Float64Array.from(phase, (phi) => Math.atanh(clamp(phi, -MOST_PHASE, MOST_PHASE))),
          riseVelocity: Float64Array.from(speed, (u) => (u * spacing) / step),
        };
      }
    } finally {
      await close();
    }
  };
