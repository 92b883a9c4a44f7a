/**
 * The conductance of the pores along z, by flexible conjugate gradients. The device does all the arithmetic on
 * voxels, in FP32. The preconditioner's middle step is a multigrid solve on the lumps, which are far fewer.
 */
import {
  ground,
  mailbox,
  mixedConduction,
  potential,
  residual,
  uniformConduction,
} from '../../shaders/models/conduction.ts';
import type { ConductionModel } from '../../shaders/models/conduction.ts';
import { Multigrid } from '../microporous/multigrid.ts';
import { total } from '../numbers.ts';
import { withSolver } from '../solver/compute.ts';
import type { Compute } from '../solver/compute.ts';
import type { AnySolver, SolverOf } from '../solver/solver.ts';
import { conductanceBounds } from './bounds.ts';
import type { Conductor } from './conductor.ts';
import { lumpsOf } from './lumps.ts';

export interface Conduction {
  /** In units of the open pore's conductivity times a voxel. It is never below the exact value. */
  conductance: number;
  /** The exact value is lower by no more than this share. */
  errorBound: number;
  converged: boolean;
  iterations: number;
}

export interface ConductionSettings {
  tolerance: number;
  maxIterations: number;
}

/** A coarse answer need only be this near, in the energy norm. */
const COARSE_TOLERANCE = 0.3;

/** A lump's potential is flat, which makes the network too stiff. Making up for that saves iterations. */
const OVERCORRECTION = 2;

/** About how much a step gains, against the error that can be proved after it. It only times the first proof. */
const USUAL_GAIN_OVER_BOUND = 0.002;

export const conductionModel = (hasGrey: boolean): ConductionModel =>
  hasGrey ? mixedConduction : uniformConduction;

/** Returns a function that replaces the currents in `mailbox` by the potentials that they raise in the lumps. */
function coarseStep(solver: AnySolver, conductor: Conductor): () => Promise<void> {
  const { network, labels } = lumpsOf(conductor);
  const coarse = new Multigrid(network);
  const { inflows, pressures } = coarse;
  const nodesByPlane = solver.lattice.cellsInPlane.map((cells) => new Int32Array(cells));
  for (const [z, nodes] of nodesByPlane.entries())
    solver.lattice.scanner.eachCell(z, (voxel, cell) => (nodes[cell] = labels[voxel] - 1));
  return async () => {
    inflows.fill(0);
    (await solver.readPlanes(mailbox)).forEach((currents, z) => {
      const nodes = nodesByPlane[z];
      for (let cell = 0; cell < nodes.length; cell++) inflows[nodes[cell]] += currents[cell];
    });
    await coarse.solve(COARSE_TOLERANCE, () => undefined);
    solver.writePlanes(mailbox, (potentials, z) => {
      const nodes = nodesByPlane[z];
      for (let cell = 0; cell < nodes.length; cell++)
        potentials[cell] = OVERCORRECTION * pressures[nodes[cell]];
    });
  };
}

/** Starts from the linear potential. Returns a function that takes a step, and says by how much the power fell. */
async function descent(
  solver: SolverOf<ConductionModel>,
  conductor: Conductor,
): Promise<() => Promise<number>> {
  const solveLumps = coarseStep(solver, conductor);
  solver.write(ground, (voxel) => conductor.ground(voxel));
  if (conductor.pores.grey) solver.write(mailbox, (voxel) => conductor.resistivity(voxel));
  await solver.start();
  solver.write(residual, (voxel) => conductor.supply(voxel));
  solver.write(mailbox, (voxel) => conductor.linearPotential(voxel));
  await solver.act('begin');
  solver.set({ stepLength: 1 });
  await solver.act('advance');

  let stiffness = 0;
  return async () => {
    await solver.act('smooth');
    await solveLumps();
    await solver.act('correct');

    solver.set({ overlap: stiffness > 0 ? total((await solver.measure()).coupling) / stiffness : 0 });
    await solver.act('turn');
    const sums = await solver.measure();
    stiffness = total(sums.stiffness);
    if (!(stiffness > 0)) return 0;
    const stepLength = total(sums.slope) / stiffness;
    solver.set({ stepLength });
    await solver.act('advance');
    return stepLength ** 2 * stiffness;
  };
}

/** Only a proof ends the solve as converged. The size of a step merely says when one is worth trying. */
export function solveConduction(
  compute: Compute,
  conductor: Conductor,
  { tolerance, maxIterations }: ConductionSettings,
  afterIteration?: (solver: AnySolver, iterations: number) => Promise<void>,
): Promise<Conduction> {
  const { pores } = conductor;
  const model = conductionModel(pores.grey !== undefined);
  return withSolver(compute, model, { ...pores, ends: 'walls' }, async (solver) => {
    const iterate = await descent(solver, conductor);
    const boundsOf = conductanceBounds(conductor);
    let [gained, nextProof]: [number, number | null] = [0, null];
    for (let iterations = 1; ; iterations++) {
      const gain = await iterate();
      await afterIteration?.(solver, iterations);
      gained += gain;
      const isLast = gain === 0 || iterations === maxIterations;
      if (!isLast && gain > (nextProof ?? USUAL_GAIN_OVER_BOUND * tolerance * gained)) continue;
      const { low, high } = boundsOf(await solver.readDense(potential));
      const errorBound = 1 - low / high;
      const converged = errorBound <= tolerance;
      if (converged || isLast) return { conductance: high, errorBound, converged, iterations };
      nextProof = (gain * tolerance) / errorBound / 2;
    }
  });
}
