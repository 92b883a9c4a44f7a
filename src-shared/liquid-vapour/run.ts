import { rounded, total } from '../numbers.ts';
import type {
  CoexistencePoint,
  CondensationResult,
  IsothermPoint,
  StandIn,
} from '../results/condensation.ts';
import type { RunContext } from '../studies/events.ts';
import type { Findings } from '../studies/plan.ts';
import { mapOfPoint } from '../two-phase/points.ts';
import { departureOf, runCoexistence } from './coexistence.ts';
import { runIsotherm } from './isotherm.ts';
import { relativePressureText } from './kelvin.ts';
import type { CondensationPlan } from './plan.ts';
import { PRESETS } from './presets.ts';
import { calibrationOf } from './rock-fluid.ts';
import { equationOf } from './steps.ts';

const MOST_QUIET_DEPARTURE = 0.05;

function doubtsOf(curve: CoexistencePoint[], isotherm: IsothermPoint[]): string[] {
  const departures = curve.map((point) => Math.abs(departureOf(point, 'vapourDensity') ?? 0));
  const astray = curve.filter((_, k) => departures[k] > MOST_QUIET_DEPARTURE);
  const restless = curve.filter(({ converged, failure }) => !converged && !failure);
  const moving = isotherm.filter(({ converged }) => !converged);
  const temperatures = (points: CoexistencePoint[]): string =>
    points.map((one) => one.reducedTemperature).join(', ');
  return [
    ...curve.map(({ failure }) => failure ?? false),
    restless.length > 0 && `The flat interface did not come to rest at T/Tc = ${temperatures(restless)}.`,
    astray.length > 0 &&
      `At T/Tc = ${temperatures(astray)} the simulated vapour density is off Maxwell's by up to ${rounded(100 * Math.max(...departures), 2)}%. That is the model's error, and Maxwell's is the value to use.`,
    moving.length > 0 &&
      `The saturation was still moving when the step limit came: ${moving.map((one) => `${one.stage} at ${relativePressureText(one.relativePressure)}`).join(', ')}. Raise --point-steps.`,
  ].filter((doubt) => doubt !== false);
}

function standInOf({ study, cells }: CondensationPlan): StandIn {
  const { equation, reducedTemperature } = PRESETS[study.model].inRock;
  const { liquid, vapour, tension, thickness } = calibrationOf(study.model);
  const densityRatio = liquid / vapour;
  return {
    equationOfState: equation,
    reducedTemperature,
    densityRatio,
    tension,
    thicknessVoxels: thickness,
    cells,
  };
}

export async function runCondensation(
  context: RunContext,
  plan: CondensationPlan,
): Promise<Findings<CondensationResult>> {
  const { study, sample, rock, axes } = plan;
  await runCoexistence(context, study);
  const stopReason = rock && (await runIsotherm(context, plan));
  const { state, maps } = context.journal;
  const { coexistence = [], isotherm = [] } = state.curves;
  for (const text of doubtsOf(coexistence, isotherm)) await context.emit({ type: 'warning', text });
  const all = [...coexistence, ...isotherm];
  const own = {
    coexistence: coexistence.length > 0 ? { equationOfState: equationOf(study), points: coexistence } : null,
    points: isotherm,
    standIn: rock && standInOf(plan),
    poreVolumeM3: rock && axes[0].pores.count * (sample.voxelSizeUm * 1e-6) ** 3,
    throatRadiusVoxels: rock && rock.throatRadius,
    stopReason,
  };
  return {
    own,
    converged: stopReason === null && all.every(({ converged }) => converged),
    steps: total(all.map(({ steps }) => steps)),
    maps: isotherm.map((_, part) => maps[mapOfPoint(part)]),
  };
}
