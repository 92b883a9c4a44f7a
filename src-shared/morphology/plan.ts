/** What can be known of a morphology study before it runs. */
import { conductionModel } from '../conduction/solve.ts';
import { BYTES_PER_VOXEL_OF_ENTRY_RADII } from '../geometry/invasion.ts';
import { total } from '../numbers.ts';
import { memoryFor, requireMemory } from '../studies/memory.ts';
import type { StudyPlan } from '../studies/plan.ts';
import { plugWarnings } from '../studies/plug.ts';
import type { MorphologyStudy } from '../studies/schema.ts';
import type { Sample } from '../volume/sample.ts';

export type MorphologyPlan = StudyPlan<MorphologyStudy>;

/** Sandstone takes about this many at any size. */
export const TYPICAL_ITERATIONS = 8;

/** The lumps, the tree and the potentials that a conduction solve keeps on the host. */
const HOST_BYTES = { voxel: 17, cell: 32 };

/** In updates of a single-phase cell on the CPU: the geometry of a voxel, and one axis for each of its cells. */
const COST = { voxel: 25, cell: 150 };

export function morphologyWork({ sample, axes }: MorphologyPlan): { steps: number; updates: number } {
  const cells = axes.map(({ pores }) => pores.count).filter(Boolean);
  return {
    steps: cells.length * TYPICAL_ITERATIONS,
    updates: sample.pore.length * COST.voxel + total(cells) * COST.cell,
  };
}

function microporousDoubt({ axes, conduction }: MorphologyStudy): string {
  const conducts =
    ` Each label conducts as its porosity to the power ${conduction.microporousExponent}, which is assumed, not measured. ` +
    'Set that with --microporous-exponent.';
  return (
    'Micropores count as solid in the geometry: the sizes, surface, curvature, clusters and throats are of the open pores alone.' +
    (axes.length > 0 ? conducts : '')
  );
}

export function planMorphology(
  study: MorphologyStudy,
  sample: Sample,
  axes: StudyPlan['axes'],
  availableBytes: number,
): MorphologyPlan {
  const voxels = sample.pore.length;
  const cells = Math.max(0, ...axes.map(({ pores }) => pores.count));
  const conduction = cells && cells * HOST_BYTES.cell + voxels * HOST_BYTES.voxel;
  const memoryBytes =
    memoryFor(conductionModel(sample.grey !== undefined), cells, voxels) +
    Math.max(conduction, voxels * BYTES_PER_VOXEL_OF_ENTRY_RADII);
  requireMemory(memoryBytes, voxels, availableBytes, study.solver.maxMemoryGb);
  const warnings = [...(sample.microporous ? [microporousDoubt(study)] : []), ...plugWarnings(study, sample)];
  return { study, sample, axes, rock: null, cells, memoryBytes, warnings };
}
