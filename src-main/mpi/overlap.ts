/**
 * Orders one rank's sweeps so that halos travel while it works. The core of each slab runs first, through all the
 * stages, each a little further from the slab's ends than the one before, so that it needs no halo. Then the rim runs
 * stage by stage: its edge, whose results are sent, and the rest while they are on their way.
 */
import type { Stages, Sweep } from '../../src-shared/backends/backend.ts';
import { isPlaced, partOf } from '../../src-shared/backends/planes.ts';
import type { Placed } from '../../src-shared/backends/planes.ts';

/** Planes that are kept back from the core, so that even the first stage has work to hide its halos behind. */
const SPARE_PLANES = 2;

export interface Rim {
  edge: Sweep[];
  /** One part for each end of the slabs. */
  inside: [Sweep[], Sweep[]];
}

function cut(sweep: Placed, stage: number): Rim & { core: Sweep[] } {
  const { slab: [from, to], reach } = sweep.planes; // prettier-ignore
  const middle = Math.floor((from + to) / 2);
  const within = (margin: number): number[] => [
    Math.min(from + margin, middle),
    Math.max(to - margin, middle),
  ];
  const [[low, high], [coreLow, coreHigh]] = [within(reach), within(SPARE_PLANES + (stage + 1) * reach)];
  const planes: Placed['planes'] = { ...sweep.planes, slab: [from + SPARE_PLANES, to - SPARE_PLANES] };
  const part = (...range: [number, number]): Sweep[] =>
    partOf(sweep, ...range).map((one) => ({ ...one, planes: undefined }));
  return {
    core: partOf({ ...sweep, planes }, coreLow, coreHigh),
    edge: [...part(-Infinity, low), ...part(high, Infinity)],
    inside: [part(low, coreLow), part(coreHigh, high)],
  };
}

/** Returns one rim for each stage. */
export function coreAndRims(stages: Sweep[][]): { core: Stages; rims: Rim[] } {
  const cuts = stages.map((sweeps, stage) =>
    sweeps.map((sweep) =>
      isPlaced(sweep) ? cut(sweep, stage) : { core: [], edge: [sweep], inside: [[], []] },
    ),
  );
  return {
    core: cuts.map((parts) => parts.flatMap(({ core }) => core)),
    rims: cuts.map((parts) => ({
      edge: parts.flatMap(({ edge }) => edge),
      inside: [parts.flatMap(({ inside }) => inside[0]), parts.flatMap(({ inside }) => inside[1])],
    })),
  };
}
