import { total } from '../numbers.ts';
import type { MorphologyResult, Passage, Passages } from '../results/morphology.ts';
import { reportCurves } from '../studies/events.ts';
import type { RunContext } from '../studies/events.ts';
import type { Findings } from '../studies/plan.ts';
import { clusterSizes } from './cluster-sizes.ts';
import { passageDoubts, sizeDoubts } from './doubts.ts';
import { minkowskiFunctionals } from './functionals.ts';
import { measurePassage } from './passage.ts';
import { TYPICAL_ITERATIONS } from './plan.ts';
import type { MorphologyPlan } from './plan.ts';
import { poreSizes } from './pore-sizes.ts';
import { porosityProfiles } from './profiles.ts';

/** In units of one axis: where the pore sizes start, and where they end. */
const [SIZES_FROM, AXES_FROM] = [0.2, 1];

function byAxis(
  passages: Passages,
  read: (passage: Passage) => number | null,
): MorphologyResult['tortuosity'] {
  return Object.fromEntries(Object.entries(passages).map(([axis, passage]) => [axis, read(passage)]));
}

export async function runMorphology(
  context: RunContext,
  plan: MorphologyPlan,
): Promise<Findings<MorphologyResult>> {
  const { compute, journal, signal, emit } = context;
  const { sample } = plan;
  const { voxelSizeUm } = sample;
  const warn = async (doubts: string[]): Promise<void> => {
    for (const text of doubts)
      if (!journal.state.warnings.includes(text)) await emit({ type: 'warning', text });
  };
  async function announce(done: number, detail: string): Promise<void> {
    const fraction = done / (AXES_FROM + plan.axes.length);
    await emit({ type: 'progress', task: 'Morphology', fraction, secondsLeft: null, detail });
    // Geometry holds the thread, so this is where a request to stop comes through.
    await new Promise((resolve) => setTimeout(resolve));
  }
  // A checkpoint holds no solver's fields: an axis takes few iterations, and starts again.
  await journal.close();

  await announce(0, 'surface and clusters');
  const functionals = minkowskiFunctionals(sample);
  let found = journal.state.curves.morphology?.[0];
  if (!found) {
    const shape = { porosityProfiles: porosityProfiles(sample), clusters: clusterSizes(sample) };
    await announce(SIZES_FROM, 'pore sizes');
    signal?.throwIfAborted();
    found = { voxelSizeUm, ...shape, poreSizes: poreSizes(sample, voxelSizeUm), passages: {} };
    await reportCurves(context, { morphology: [found] });
  }
  await warn(sizeDoubts(found.poreSizes, sample));

  const { passages } = found;
  for (const [place, along] of plan.axes.entries()) {
    if (passages[along.axis]) continue;
    const detail = `formation factor along ${along.axis}`;
    await announce(AXES_FROM + place, detail);
    journal.saveSoon();
    const passage = await measurePassage(compute, plan, along, async (solver, iterations) => {
      const share = iterations / Math.max(TYPICAL_ITERATIONS, iterations + 2);
      await announce(AXES_FROM + place + share, `${detail}, iteration ${iterations}`);
      const isCancelled = signal?.aborted;
      await journal.checkpoint(solver, { force: isCancelled });
      if (isCancelled) signal.throwIfAborted();
    });
    passages[along.axis] = passage;
    await warn(passageDoubts(passage, along.axis, along.pores));
    await reportCurves(context, { morphology: [found] });
  }

  return {
    own: {
      ...functionals,
      formationFactor: byAxis(passages, (one) => one.formationFactor),
      tortuosity: byAxis(passages, (one) => one.tortuosity),
      archieExponent: byAxis(passages, (one) => one.archieExponent),
      criticalThroatRadiusVoxels: byAxis(passages, (one) => one.criticalThroatRadiusVoxels),
      passages,
      poreSizes: found.poreSizes,
      clusters: found.clusters,
      porosityProfiles: found.porosityProfiles,
    },
    converged: Object.values(passages).every(({ converged }) => converged),
    steps: total(Object.values(passages).map(({ iterations }) => iterations)),
    maps: [],
  };
}
