/** Closed boxes of liquid and vapour, for the coexistence curve, the calibration and the validation cases. */
import type { Domain } from '../lattice/domain.ts';
import { mean, radians, total } from '../numbers.ts';
import type { Compute } from '../solver/compute.ts';
import { diagonalSlit, flatSlit, meniscusIn, sessileAngle } from '../validation/menisci.ts';
import { atVoxel, maskOf } from '../validation/shapes.ts';
import type { AtCentre } from '../validation/shapes.ts';
import type { Dimensions } from '../volume/volume.ts';
import { parametersOf, profileOf, withVessel } from './fluid.ts';
import type { Fluid, Vessel } from './fluid.ts';
import type { Saturated } from './maxwell.ts';

export interface Fixture<Found> {
  domain: Domain;
  run(vessel: Vessel, fluid: Fluid): Promise<Found>;
}

export const runFixture = <Found>(compute: Compute, fluid: Fluid, fixture: Fixture<Found>): Promise<Found> =>
  withVessel(compute, fluid.substance.model(), fixture.domain, (vessel) => fixture.run(vessel, fluid));

const box = (dimensions: Dimensions, isPore?: AtCentre<boolean>): Domain => ({
  ...maskOf(dimensions, isPore),
  looped: [true, true],
  ends: 'periodic',
});

async function settle(vessel: Vessel, fluid: Fluid, depth: AtCentre<number>, steps: number): Promise<void> {
  const { dimensions } = vessel.solver.lattice.scanner.domain;
  vessel.solver.set(parametersOf(fluid));
  await vessel.fill(atVoxel(dimensions, (...at) => profileOf(fluid, depth(...at))));
  await vessel.solver.step(steps);
}

export interface Slab extends Saturated {
  /** Between 10% and 90% of the step in density, in voxels. */
  thickness: number;
  converged: boolean;
  steps: number;
}

export const SLAB = {
  cells: 128,
  stepsPerReading: 1000,
  usualSteps: 16_000,
  mostSteps: 100_000,
  drift: 1e-4,
};

/** Flat interfaces, until the vapour's density rests. Null if the run goes unstable. */
export const flatSlab: Fixture<Slab | null> = {
  domain: box([1, SLAB.cells, 1]),
  async run(vessel, fluid) {
    const { solver } = vessel;
    await settle(vessel, fluid, (_, y) => SLAB.cells / 4 - Math.abs(y - SLAB.cells / 2), 0);
    for (const history: number[] = []; ;) {
      await solver.step(SLAB.stepsPerReading);
      if (!(await vessel.isSound())) return null;
      const density = await vessel.field('showDensity');
      const [vapour, liquid] = [density[0], density[SLAB.cells / 2]];
      history.push(vapour);
      const converged =
        history.length >= 4 && history.slice(-4).every((one) => Math.abs(one / vapour - 1) < SLAB.drift);
      if (!converged && solver.steps < SLAB.mostSteps) continue;
      const reaches = (share: number): number => {
        const level = vapour + share * (liquid - vapour);
        const past = density.findIndex((value) => value > level);
        return past - (density[past] - level) / (density[past] - density[past - 1]);
      };
      const [pressure] = await vessel.field('showPressure');
      return {
        liquid,
        vapour,
        pressure,
        thickness: reaches(0.9) - reaches(0.1),
        converged,
        steps: solver.steps,
      };
    }
  },
};

export interface Drop {
  liquid: number;
  vapour: number;
  vapourPressure: number;
  /** Of the pressure, from outside to inside. */
  jump: number;
  tension: number;
  spuriousSpeed: number;
}

/** A cylinder or a sphere of liquid at rest; with a negative radius, of vapour. */
export function drop(side: number, radius: number, steps: number, isSphere = false): Fixture<Drop> {
  const dimensions: Dimensions = [isSphere ? side : 1, side, side];
  const distance: AtCentre<number> = (...at) => Math.hypot(...at.map((k, axis) => k - dimensions[axis] / 2));
  const sign = Math.sign(radius);
  return {
    domain: box(dimensions),
    async run(vessel, fluid) {
      await settle(vessel, fluid, (...at) => radius - sign * distance(...at), steps);
      const phase = await vessel.field('showPhase');
      const volume = total([...phase].map((phi) => Math.min(1, Math.max(0, 0.5 + sign * phi))));
      const found = isSphere ? Math.cbrt((3 * volume) / (4 * Math.PI)) : Math.sqrt(volume / Math.PI);
      const far = phase.map((_, voxel) => atVoxel(dimensions, distance)(voxel));
      const corner = far[0] - 3;
      const sides = (field: Float32Array, outside: number): number[] =>
        [(r: number) => r < Math.max(1, found - 9), (r: number) => r > outside].map((isIn) =>
          mean([...field].filter((_, voxel) => isIn(far[voxel]))),
        );
      // Sound rings on for a long time, so the readings span several of its periods.
      const readings: number[][] = [];
      while (readings.length < 16) {
        await vessel.solver.step(13);
        readings.push([
          // The density of a thin vapour has a long tail, which its normal pressure has not.
          ...sides(await vessel.field('showDensity'), corner),
          ...sides(await vessel.field('showPressure'), found + 9),
        ]);
      }
      const [inner, outer, inside, outside] = [0, 1, 2, 3].map((k) => mean(readings.map((one) => one[k])));
      return {
        ...(sign > 0
          ? { liquid: inner, vapour: outer, vapourPressure: outside }
          : { liquid: outer, vapour: inner, vapourPressure: inside }),
        jump: inside - outside,
        tension: ((inside - outside) * found) / (isSphere ? 2 : 1),
        spuriousSpeed: (await vessel.field('showSpeed')).reduce((a, b) => Math.max(a, b)),
      };
    },
  };
}

/** The contact angle of a slug of liquid between flat walls. */
export function slugInSlit(width: number, steps: number): Fixture<number> {
  const length = 3 * width;
  return {
    domain: box([1, width + 2, length], (_, y) => y > 1 && y < 1 + width),
    async run(vessel, fluid) {
      await settle(vessel, fluid, (_, __, z) => length / 4 - Math.abs(z - length / 2), steps);
      return meniscusIn(flatSlit(0, length, width), await vessel.field('showPhase')).angleDeg;
    },
  };
}

/** The same between staircases at 45°. */
export function slugOnStairs(steps: number): Fixture<number> {
  const side = 44;
  const slit = diagonalSlit(side, 32);
  return {
    domain: box([1, side, side], (_, y, z) => slit.isPore(y, z)),
    async run(vessel, fluid) {
      await settle(vessel, fluid, (_, y, z) => slit.waterDepth(y, z), steps);
      return meniscusIn(slit, await vessel.field('showPhase')).angleDeg;
    },
  };
}

/** The contact angle of a drop on a flat floor, from its middle slice. It starts as a cap at `startDeg`. */
export function sessileDrop(
  startDeg: number,
  steps: number,
  { size: [depth, width, rows] = [1, 96, 44], sliceArea = 600 } = {},
): Fixture<number> {
  const start = radians(startDeg);
  const radius = Math.sqrt(sliceArea / (start - Math.sin(start) * Math.cos(start)));
  const centre = [depth / 2, width / 2, 1 - radius * Math.cos(start)];
  return {
    domain: box([depth, width, rows + 2], (_, __, z) => z > 1 && z < 1 + rows),
    async run(vessel, fluid) {
      await settle(
        vessel,
        fluid,
        (...at) => radius - Math.hypot(...at.map((k, axis) => k - centre[axis])),
        steps,
      );
      const slice = (await vessel.field('showPhase')).filter((_, voxel) => voxel % depth === depth >> 1);
      return sessileAngle(slice, width, 1, rows - 3);
    },
  };
}
