/** Everything that can be known about a study, or refused, before any long work. */
import { freeEnergy } from '../../shaders/models/free-energy.ts';
import { singlePhase } from '../../shaders/models/single-phase.ts';
import { InputError } from '../errors.ts';
import { coreCells } from '../flood/core.ts';
import { chooseLatticeFluids, stableMobility, stepsFor } from '../flood/lattice-choice.ts';
import type { RockSummary } from '../flood/lattice-choice.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { spanningAlong } from '../geometry/orientation.ts';
import { criticalThroatRadius } from '../geometry/throat.ts';
import { trialRate } from '../models/bench.ts';
import { findModel } from '../models/catalogue.ts';
import { rounded, total } from '../numbers.ts';
import { guessPermeability } from '../permeability/solve.ts';
import type { Compute } from '../solver/compute.ts';
import { INTERFACE_VOXELS_PER_WIDTH } from '../two-phase/free-energy.ts';
import type { Sample } from '../volume/sample.ts';
import type { Axis } from '../volume/volume.ts';
import type { StudyEstimate } from './events.ts';
import { memoryFor, requireMemory } from './memory.ts';
import { requireWalls, TYPICAL_STEPS_PER_PLANE, whyBlocked } from './permeability.ts';
import type { FloodStudy, Study } from './schema.ts';

export interface StudyPlan {
  /** With the pore labels and the voxel size that were settled on. */
  study: Study;
  sample: Sample;
  axes: { axis: Axis; pores: SpanningPores }[];
  /** For a flood, with a guessed permeability. */
  rock: RockSummary | null;
  cells: number;
  memoryBytes: number;
  warnings: string[];
}

function floodWarnings(study: FloodStudy, rock: RockSummary): string[] {
  const warnings = [];
  const interfaceVoxels = INTERFACE_VOXELS_PER_WIDTH * study.lattice.interfaceWidth;
  if (rock.throatRadius < interfaceVoxels) {
    warnings.push(
      `The throats are too narrow for the interface: the widest path along ${study.axis} narrows to a radius of ` +
        `${rounded(rock.throatRadius, 2)} voxels, and the interface is ${rounded(interfaceVoxels, 2)} voxels thick. ` +
        'Entry pressures, snap-off and trapped oil are then rough. A finer scan would resolve them.',
    );
  }
  const fluids = chooseLatticeFluids(study, rock);
  if (study.lattice.mobility !== undefined && fluids.mobility > stableMobility(fluids)) {
    warnings.push(
      `The lattice mobility is above its stable limit of about ${rounded(stableMobility(fluids), 2)}.`,
    );
  }
  return warnings;
}

export function planStudy(given: Study, sample: Sample, availableBytes: number): StudyPlan {
  const study = {
    ...given,
    image: { ...given.image, poreLabels: sample.poreLabels, voxelSizeUm: sample.voxelSizeUm },
  };
  const isFlood = study.kind === 'flood';
  const model = isFlood ? findModel(study.model, { floodsRock: true }) : singlePhase;
  const voxels = sample.pore.length;
  const axes = (isFlood ? [study.axis] : [...new Set(study.axes)]).map((axis) => ({
    axis,
    pores: spanningAlong(sample, axis, study.sides),
  }));
  const [{ axis, pores }] = axes;
  if (isFlood && pores.count === 0) {
    throw new InputError(
      `${whyBlocked(pores, axis)} Nothing can flood it. Try another --axis or a larger --crop, or check --pore.`,
    );
  }
  const cells = isFlood
    ? coreCells(pores, study.lattice.bufferVoxels)
    : Math.max(...axes.map((one) => one.pores.count));
  const memoryBytes = memoryFor(model, cells, voxels);
  requireMemory(memoryBytes, voxels, availableBytes, study.solver.maxMemoryGb);
  requireWalls(pores);
  if (!isFlood) return { study, sample, axes, rock: null, cells, memoryBytes, warnings: [] };

  const rock = {
    length: pores.dimensions[2],
    porosity: pores.count / voxels,
    permeability: guessPermeability(pores),
    throatRadius: criticalThroatRadius(pores),
  };
  return { study, sample, axes, rock, cells, memoryBytes, warnings: floodWarnings(study, rock) };
}

export function floodSteps(study: FloodStudy, rock: RockSummary): number {
  const fluids = chooseLatticeFluids(study, rock);
  return Math.ceil(total(study.stages.map((stage) => stepsFor(stage, study, rock, fluids))));
}

/** Times a few steps of the study's own model on its own pores. */
export async function estimateStudy(
  { study, axes, rock, cells, memoryBytes }: StudyPlan,
  compute: Compute,
): Promise<StudyEstimate> {
  const open = axes.map(({ pores }) => pores).filter((pores) => pores.count > 0);
  const isFlood = study.kind === 'flood' && rock !== null;
  const steps = isFlood
    ? floodSteps(study, rock)
    : total(
        open.map((pores) =>
          Math.min(study.singlePhase.maxSteps, TYPICAL_STEPS_PER_PLANE * pores.dimensions[2]),
        ),
      );
  const rate =
    steps === 0
      ? 1
      : await trialRate(compute, isFlood ? freeEnergy : singlePhase, { ...open[0], ends: 'periodic' });
  return { memoryBytes, seconds: (steps * cells) / rate, steps, cells, device: compute.backend.device };
}
