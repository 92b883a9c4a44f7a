/** What can be known of a condensation study before it runs. */
import { InputError } from '../errors.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { bulkVolume } from '../morphology/bulk.ts';
import { rounded } from '../numbers.ts';
import { FROM_UM, quantity } from '../reports/display-units.ts';
import { memoryFor, requireMemory } from '../studies/memory.ts';
import { whyBlocked } from '../studies/permeability.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { CondensationStudy } from '../studies/schema.ts';
import { cellsIn } from '../two-phase/holders.ts';
import type { Durations } from '../two-phase/points.ts';
import type { Sample } from '../volume/sample.ts';
import { SLAB } from './fixtures.ts';
import { rockSubstance } from './presets.ts';
import { calibrationOf } from './rock-fluid.ts';
import { sorptionSteps, temperaturesOf, usesRock } from './steps.ts';
import type { SorptionStep } from './steps.ts';

export type CondensationPlan = StudyPlan<CondensationStudy>;

/** Open planes at each end, thicker than an interface, which hold the vapour outside the sample. */
export const BUFFER_VOXELS = 6;

/** A meniscus that is 10% from equilibrium moves a voxel in a thousand steps, whatever the size of the sample. */
const DURATION = { least: 2000, usual: 6000, most: 100_000 };

export function durationsOf({ equilibrium: { maxSteps = DURATION.most } }: CondensationStudy): Durations {
  return { least: DURATION.least, usual: Math.min(maxSteps, DURATION.usual), most: maxSteps };
}

export const stepsOf = ({ study, sample, rock }: CondensationPlan): SorptionStep[] =>
  rock ? sorptionSteps(study, sample.voxelSizeUm, rock.throatRadius) : [];

export function condensationWork(plan: CondensationPlan): { steps: number; updates: number } {
  const inRock = stepsOf(plan).length * durationsOf(plan.study).usual;
  const alone = temperaturesOf(plan.study).length * SLAB.usualSteps;
  return { steps: inRock + alone, updates: inRock * plan.cells + alone * SLAB.cells };
}

/** Under this radius, adsorbed films and the size of a molecule count. */
const LEAST_KELVIN_RADIUS_UM = 0.01;

function doubtsOf(plan: CondensationPlan, throatRadius: number): string[] {
  const { model, axis, fluid } = plan.study;
  const { thickness } = calibrationOf(model);
  const tightest = Math.min(...stepsOf(plan).map(({ vapour }) => vapour.kelvinRadiusUm));
  return [
    throatRadius < thickness &&
      `The throats are too narrow for the interface: the widest path along ${axis} narrows to a radius of ` +
        `${rounded(throatRadius, 2)} voxels, and the interface is ${rounded(thickness, 2)} voxels thick. ` +
        'The pressures at which pores fill and empty are then rough. A finer scan would resolve them.',
    fluid.contactAngleDeg >= 90 &&
      `At a contact angle of ${fluid.contactAngleDeg}° the liquid does not wet the rock, so next to none of it stays below saturation.`,
    tightest < LEAST_KELVIN_RADIUS_UM &&
      `Menisci are as tight as ${quantity(tightest, FROM_UM)}. Adsorbed films count at that size, and Kelvin's equation leaves them out, so real pores fill at lower pressures than these.`,
  ].filter((doubt) => doubt !== false);
}

export function planCondensation(
  study: CondensationStudy,
  sample: Sample,
  { pores, throatRadius }: { pores: SpanningPores; throatRadius(): number },
  availableBytes: number,
): CondensationPlan {
  const bare = { study, sample, axes: [{ axis: study.axis, pores }], warnings: [] };
  if (!usesRock(study)) {
    const { cells } = SLAB;
    return {
      ...bare,
      rock: null,
      cells,
      memoryBytes: memoryFor(rockSubstance(study.model).model(), cells, cells),
    };
  }
  if (pores.count === 0) {
    throw new InputError(
      `${whyBlocked(pores, study.axis)} Try another --axis or a larger --crop, or check --pore.`,
    );
  }
  const voxels = sample.pore.length;
  const rock = {
    length: pores.dimensions[2],
    porosity: pores.count / bulkVolume(sample),
    permeability: 0,
    throatRadius: throatRadius(),
  };
  const cells = cellsIn('buffers', pores, BUFFER_VOXELS);
  const plan = {
    ...bare,
    rock,
    cells,
    memoryBytes: memoryFor(rockSubstance(study.model).model(true), cells, voxels),
  };
  // A map for each point, twice over, and a phase field with its encoded copies.
  const memoryBytes =
    plan.memoryBytes + voxels * (2 * stepsOf(plan).length + (study.fields === 'none' ? 0 : 16));
  requireMemory(memoryBytes, voxels, availableBytes, study.solver.maxMemoryGb);
  return { ...plan, memoryBytes, warnings: doubtsOf(plan, rock.throatRadius) };
}
