/** What can be known of a miscible flood before it runs. */
import { miscibleKernels } from '../carried/miscible.ts';
import { rounded } from '../numbers.ts';
import { memoryFor, requireMemory } from '../studies/memory.ts';
import { requireWalls } from '../studies/permeability.ts';
import type { MiscibleStudy } from '../studies/schema.ts';
import { cellsIn } from '../two-phase/holders.ts';
import type { RockSummary } from '../two-phase/model.ts';
import { crossingOf } from '../two-phase/ramp.ts';
import { bufferOf, driveOf, rateOf, requireRate } from './drive.ts';
import type { Drive, MisciblePlan } from './drive.ts';

/** In steps. */
export interface Timetable {
  /** The pump comes up to speed, and then the flow settles, before any solute enters. */
  ramp: number;
  leadIn: number;
  perPoreVolume: number;
  perReading: number;
  /** After the one at the start. */
  readings: number;
  total: number;
}

const READINGS = { least: 100, perPoreVolume: 60 };

/** In pore volumes: five times what the buffers and the pores take to charge through the rock, and a little more. */
function settlingOf({ porosity, length }: RockSummary, { compression, bufferVoxels }: Drive): number {
  return 0.05 + 5 * compression * (bufferVoxels / (2 * porosity * length) + 1 / Math.PI ** 2);
}

const even = (steps: number): number => 2 * Math.max(1, Math.round(steps / 2));

export function timetableOf({ poreVolumes }: MiscibleStudy, rock: RockSummary, drive: Drive): Timetable {
  const perPoreVolume = rock.length / drive.poreSpeed;
  const ramp = crossingOf(rock.length + 2 * drive.bufferVoxels);
  const leadIn = even(2 * ramp + settlingOf(rock, drive) * perPoreVolume);
  const steps = poreVolumes * perPoreVolume;
  const perReading = even(steps / Math.max(READINGS.least, READINGS.perPoreVolume * poreVolumes));
  const readings = Math.ceil(steps / perReading);
  return { ramp, leadIn, perPoreVolume, perReading, readings, total: leadIn + readings * perReading };
}

export const miscibleSteps = (plan: MisciblePlan, rock: RockSummary): number =>
  timetableOf(plan.study, rock, driveOf(plan, rock, rateOf(plan, rock).cellPeclet)).total;

export function miscibleFaults({ control, darcyVelocityMPerS }: MiscibleStudy): (string | false)[] {
  const isGiven = darcyVelocityMPerS !== undefined;
  return [
    control === 'velocity' &&
      !isGiven &&
      'A flood at a set velocity needs that velocity. Give --velocity, like 1m/day.',
    control === 'peclet' &&
      isGiven &&
      'The rate is set by a Péclet number, and a Darcy velocity is given too. Give --peclet or --velocity alone; in a study file, a velocity needs "control": "velocity".',
  ];
}

/** A guessed permeability may be this many times too low, so only the solved one refuses a doubtful rate. */
const GUESS_MARGIN = 3;

/** Taylor dispersion reads 3% low in a slit of 12 voxels, and 11% low in one of 6. */
const LEAST_THROAT_RADIUS = 3;

export function planMiscible(
  bare: Pick<MisciblePlan, 'study' | 'sample' | 'axes' | 'warnings'>,
  guessRock: () => RockSummary,
  extraBytes: number,
  availableBytes: number,
): MisciblePlan {
  const { study, sample } = bare;
  const [{ axis, pores }] = bare.axes;
  const voxels = sample.pore.length;
  function memoryWith(cells: number): number {
    const bytes = memoryFor(miscibleKernels(), cells, voxels) + extraBytes;
    requireMemory(bytes, voxels, availableBytes, study.solver.maxMemoryGb);
    return bytes;
  }
  // The guess takes seconds on a sample that is far too large.
  memoryWith(pores.count);
  requireWalls(pores);
  const rock = guessRock();
  const open = { ...rock, permeability: GUESS_MARGIN * rock.permeability };
  const cells = cellsIn('buffers', pores, bufferOf(pores, open));
  const memoryBytes = memoryWith(cells);
  const narrow =
    `The throats are coarsely resolved: the widest path along ${axis} narrows to a radius of ${rounded(rock.throatRadius, 2)} voxels. ` +
    'In slits 4 to 6 voxels wide, dispersion reads 10 to 15% low. A finer scan would lessen that.';
  const warnings = [...bare.warnings, ...(rock.throatRadius < LEAST_THROAT_RADIUS ? [narrow] : [])];
  const plan = { ...bare, rock, cells, memoryBytes, warnings };
  requireRate(plan, open);
  return plan;
}
