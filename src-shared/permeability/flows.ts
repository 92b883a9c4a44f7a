/** Sets up the flow through some spanning pores, from rest or from the journal's checkpoint. */
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { singlePhaseSeepage } from '../../shaders/models/single-phase-seepage.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { CoupledFlow } from '../microporous/coupled-flow.ts';
import { hasGrey, mediumOf } from '../microporous/medium.ts';
import { withSolver } from '../solver/compute.ts';
import { bytesOf } from '../storage/container.ts';
import type { RunContext } from '../studies/events.ts';
import type { GreyClass } from '../volume/microporosity.ts';
import { correctedFlow } from './corrected-flow.ts';
import type { Rounds } from './corrected-flow.ts';
import { pocketsOf } from './pockets.ts';
import { plainFlow } from './solve.ts';
import type { Flow, Forcing } from './solve.ts';

/** Long work on the host lets signals and messages through this often. */
const BREATH_MS = 100;

function breather(): () => Promise<void> {
  let last = performance.now();
  return async () => {
    if (performance.now() - last < BREATH_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    last = performance.now();
  };
}

export async function withFlow(
  { compute, journal }: Pick<RunContext, 'compute' | 'journal'>,
  pores: SpanningPores,
  classes: GreyClass[],
  forcing: Forcing,
  rounds: Rounds | undefined,
  use: (flow: Flow) => Promise<void>,
): Promise<void> {
  const pause = breather();
  if (!hasGrey(pores)) {
    const pockets = rounds && pocketsOf(pores, rounds.side);
    return withSolver(compute, singlePhase, { ...pores, ends: 'mirrored' }, async (solver) => {
      solver.set(forcing);
      if (!(await journal.restore(solver))) await solver.start();
      const plain = plainFlow(solver, forcing);
      await use(pockets ? correctedFlow(plain, solver, pockets, rounds, pause) : plain);
    });
  }
  const medium = await mediumOf(pores, classes, pause);
  const { open, bodies } = medium;
  await withSolver(
    compute,
    singlePhaseSeepage,
    { ...pores, pore: open, bodies, ends: 'mirrored' },
    async (solver) => {
      solver.set(forcing);
      const flow = new CoupledFlow(solver, medium, forcing, pause);
      if (await journal.restore(solver)) flow.resume(new Float64Array(journal.maps.darcyPressures.buffer));
      else await flow.start();
      journal.maps.darcyPressures = bytesOf(flow.pressures);
      await use(flow);
      delete journal.maps.darcyPressures;
    },
  );
}
