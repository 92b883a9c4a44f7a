/** Refuses what a liquid-vapour preset cannot do, with its range and what can. */
import { InputError } from '../errors.ts';
import { FROM_UM, quantity } from '../reports/display-units.ts';
import { exact } from '../reports/format.ts';
import type { CondensationStudy } from '../studies/schema.ts';
import { curvatureAt, decimalsFor, vapourAt } from './kelvin.ts';
import { EQUATION_NAMES, EQUATIONS, PRESET_NAMES, WARMEST } from './presets.ts';
import { angleRange, mostCurvature } from './rock-fluid.ts';
import { equationOf, temperaturesOf, usesRock } from './steps.ts';

type Fault = string | false;

function equationFault(study: CondensationStudy): Fault {
  const equation = equationOf(study);
  const { preset } = EQUATIONS[equation];
  const own = EQUATION_NAMES.filter((name) => EQUATIONS[name].preset === study.model);
  return (
    preset !== study.model &&
    `The ${study.model} model is not tuned for the ${equation} equation of state. Give --model ${preset}, or --equation-of-state ${own.join(' or ')}.`
  );
}

function temperatureFault(study: CondensationStudy): Fault {
  const equation = equationOf(study);
  const { coldest } = EQUATIONS[equation];
  const stray = temperaturesOf(study).findLast((one) => one < coldest || one > WARMEST);
  if (stray === undefined) return false;
  const able = EQUATION_NAMES.filter((name) => stray >= EQUATIONS[name].coldest && stray <= WARMEST);
  const other = able.find((name) => EQUATIONS[name].preset === study.model) ?? able.at(0);
  const remedy = other
    ? `Use --model ${EQUATIONS[other].preset} --equation-of-state ${other}, which reaches ${EQUATIONS[other].coldest}.`
    : 'No model reaches it, so leave it out of --reduced-temperatures.';
  return `The ${study.model} model with the ${equation} equation of state holds reduced temperatures from ${coldest} to ${WARMEST}, not ${stray}. ${remedy}`;
}

function angleFault({ model, fluid: { contactAngleDeg } }: CondensationStudy): Fault {
  const able = PRESET_NAMES.filter((name) => {
    const [least, most] = angleRange(name);
    return contactAngleDeg >= least && contactAngleDeg <= most;
  });
  if (able.includes(model)) return false;
  const remedy =
    able.length > 0
      ? `Use --model ${able[0]}, which holds ${angleRange(able[0]).join('° to ')}°.`
      : contactAngleDeg < 90
        ? 'For a liquid that wets better, a morphological capillary-pressure study gives the desorption branch.'
        : 'For a liquid that wets less, a mercury capillary-pressure study gives its intrusion.';
  return `The ${model} model holds contact angles from ${angleRange(model).join('° to ')}°, not ${contactAngleDeg}°. ${remedy}`;
}

function pressureFault({ model, fluid, relativePressures }: CondensationStudy, voxelSizeUm: number): Fault {
  if (!relativePressures) return false;
  const scale = { fluid, voxelSizeUm };
  const lowest = Math.min(...relativePressures);
  const curvature = curvatureAt(scale, lowest);
  const able = PRESET_NAMES.filter((name) => curvature <= mostCurvature(name));
  if (able.includes(model)) return false;
  const limit = vapourAt(scale, mostCurvature(model)).relativePressure;
  const power = 10 ** decimalsFor(limit);
  const remedy =
    able.length > 0
      ? `Use --model ${able[0]}, which reaches it.`
      : 'No model resolves it. Use a finer scan, or leave out --relative-pressures.';
  return (
    `A relative pressure of ${lowest} makes menisci ${quantity(vapourAt(scale, curvature).kelvinRadiusUm, FROM_UM)} in radius. ` +
    `With voxels of ${quantity(voxelSizeUm, FROM_UM, exact)}, the ${model} model holds from ${Math.ceil(limit * power) / power} to below 1. ${remedy}`
  );
}

function unusedFault(study: CondensationStudy): Fault {
  const { equationOfState, reducedTemperatures } = study.coexistence;
  if (!study.stages.includes('coexistence') && (equationOfState !== 'auto' || reducedTemperatures))
    return 'An equation of state and reduced temperatures belong to the coexistence curve alone. Add coexistence to --stages, or leave them out.';
  return (
    !usesRock(study) &&
    study.relativePressures !== undefined &&
    'Relative pressures belong to the rock. Add adsorption or desorption to --stages, or leave out --relative-pressures.'
  );
}

export function checkCondensation(study: CondensationStudy, voxelSizeUm: number): void {
  const fault =
    unusedFault(study) ||
    equationFault(study) ||
    temperatureFault(study) ||
    (usesRock(study) && (angleFault(study) || pressureFault(study, voxelSizeUm)));
  if (fault) throw new InputError(fault);
}
