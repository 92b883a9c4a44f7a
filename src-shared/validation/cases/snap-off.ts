/** Roof's snap-off (Alpak 2019, §3.1), bracketed at rest: a neck breaks once its drop is about twice as wide. */
import { doubleWellFor } from '../../../shaders/interface/double-well.ts';
import { freeEnergy } from '../../../shaders/models/free-energy.ts';
import type { Domain } from '../../lattice/domain.ts';
import { clamp } from '../../numbers.ts';
import { withSolver } from '../../solver/compute.ts';
import type { Compute } from '../../solver/compute.ts';
import { readFlow, setFluids, writePhase } from '../../two-phase/free-energy.ts';
import type { Dimensions } from '../../volume/volume.ts';
import type { Experiment } from '../experiment.ts';
import { atVoxel, maskOf } from '../shapes.ts';
import { REFERENCE_FLUIDS, sequence } from '../sheet.ts';
import { watcherOf } from '../watcher.ts';

const [THROAT, THROAT_LENGTH] = [6, 24];
const [STEPS, STEPS_PER_LOOK] = [25_000, 500];
const FLUIDS = {
  ...REFERENCE_FLUIDS,
  contactAngleDeg: 0,
  mobility: 4,
  waterViscosity: 1 / 60,
  oilViscosity: 1 / 60,
};

/** The square throat opens at 45°, as from this point on the axis. */
const APEX = THROAT_LENGTH - THROAT;

/** The distance to the inscribed cylinder, the cone and the drop that is tangent to it; positive in water. */
function waterDepth(radius: number, z: number, drop: number): number {
  const centre = APEX + Math.SQRT2 * drop;
  if (radius + z > centre) return Math.hypot(radius, z - centre) - drop;
  return Math.min(radius - THROAT, (radius - (z - APEX)) * Math.SQRT1_2);
}

/** The throat's neutral end wall is a plane of symmetry. With the mirror image, a neck has two sides. */
function withMirrorImage<T extends Uint8Array | Float32Array>(values: T, area: number, whole: T): T {
  whole.set(values, values.length);
  for (let first = 0; first < values.length; first += area)
    whole.set(values.subarray(first, first + area), values.length - area - first);
  return whole;
}

/** Whether water has cut the axis behind the drop, and how many snap-offs the detector saw. */
function rest(compute: Compute, drop: number): Promise<number[]> {
  const chamber = drop + 2;
  const centre = APEX + Math.SQRT2 * drop;
  const axis = chamber + 1;
  const side = 2 * axis;
  const length = Math.round(centre + drop + 5);
  // The chamber ends in rock, since the drop would spread on a neutral wall.
  const dimensions: Dimensions = [side, side, length + 1];
  const mask = maskOf(
    dimensions,
    (x, y, z) =>
      z < length && Math.max(Math.abs(x - axis), Math.abs(y - axis)) < clamp(z - APEX, THROAT, chamber),
  );
  const domain: Domain = { ...mask, looped: [false, false], ends: 'walls' };
  return withSolver(compute, freeEnergy, domain, async (solver) => {
    setFluids(solver, FLUIDS);
    // Both fluids start at the drop's chemical potential, or part of it would dissolve.
    const shift = -FLUIDS.tension / (2 * doubleWellFor(FLUIDS.tension, FLUIDS.interfaceWidth).a * drop);
    const depthAt = atVoxel(dimensions, (x, y, z) => waterDepth(Math.hypot(x - axis, y - axis), z, drop));
    writePhase(solver, (voxel) => Math.tanh(depthAt(voxel) / (Math.SQRT2 * FLUIDS.interfaceWidth)) + shift);
    await solver.start();

    const pore = withMirrorImage(mask.pore, side * side, new Uint8Array(2 * mask.pore.length));
    const watcher = watcherOf({ ...domain, dimensions: [side, side, 2 * dimensions[2]], pore }, 'drainage');
    let isBroken = false;
    while (!isBroken && solver.steps < STEPS) {
      await solver.step(STEPS_PER_LOOK);
      const { phase } = await readFlow(solver);
      watcher.look(withMirrorImage(phase, side * side, new Float32Array(pore.length)), solver.steps);
      isBroken = sequence(Math.floor(centre)).some((z) => phase[axis + side * (axis + side * z)] > 0);
    }
    return [Number(isBroken), watcher.events.filter(({ kind }) => kind === 'snap-off').length];
  });
}

// Sealed sides cannot stand in for mirror planes along the tube: they do not slip, and hold the neck still.
function bracket(drop: number): Experiment {
  const name = `A3 Roof snap-off, throat ${THROAT}, drop ${drop}`;
  const breaks = drop > 2 * THROAT;
  return {
    paper: 'alpak-2019',
    reference: 'Roof’s criterion, r_b = 2 r_c, and an independent FP64 code on the same tube',
    long: breaks,
    checks: [
      { name: `${name}: the neck breaks (1 if so)`, expected: Number(breaks), tolerance: 0 },
      { name: `${name}: snap-offs detected`, expected: Number(breaks), tolerance: 0 },
    ],
    measure: (compute) => rest(compute, drop),
  };
}

export const SNAP_OFF_EXPERIMENTS = [bracket(9), bracket(17)];
