/** A preset as a two-phase model. Its tension and interface are fixed, so only its viscosity is left to choose. */
import calibrations from '../../resources/calibrations/mixtures.json' with { type: 'json' };
import { clamp, rounded } from '../numbers.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import type { Demand, LatticeFluids, RockSummary, TwoPhaseModel } from '../two-phase/model.ts';
import { mutualDiffusivity } from './miscibility.ts';
import { kernelsOfPreset, withMixture } from './pair.ts';
import type { Calibration, MixturePreset } from './preset.ts';

export const calibrationOf = ({ name }: MixturePreset): Calibration =>
  (calibrations as unknown as Record<string, Calibration>)[name];

/** Of the mean speed in the pores, which throats exceed several times. */
const MOST_PORE_SPEED = 0.01;

/** A viscosity above this relaxes slowly, and slips at walls. The thicker fluid goes past it only when it must. */
const EASY_VISCOSITY = 1;

/** The relative change of density from end to end. The tension changes by about three times as much. */
const COMPRESSION = { doubtful: 0.075, most: 0.75 };

/** Pc / σ times the interface's thickness. Tighter menisci are no wider than the interface. */
const MOST_CURVATURE = 2.9;

function chooseFluids(
  preset: MixturePreset,
  study: TwoPhaseStudy,
  rock: RockSummary,
  demand: Demand,
): LatticeFluids {
  const { viscosityRatio, contactAngleDeg } = study.fluids;
  const { tension, thickness } = calibrationOf(preset);
  const { least, usual, most } = preset.viscosity;
  const contrast = Math.max(viscosityRatio, 1 / viscosityRatio);
  const slowEnough = (demand.speed * tension) / rock.porosity / MOST_PORE_SPEED;
  const wanted = Math.max(Math.min(usual, EASY_VISCOSITY / contrast), slowEnough);
  const viscosity = study.lattice.viscosity ?? clamp(wanted, least, most / contrast);
  return {
    tension,
    // As for free energy, whose profile tanh(x / √2 ξ) is 4.2 ξ thick.
    interfaceWidth: thickness / 4.2,
    mobility: preset.hasOneRate ? viscosity : mutualDiffusivity(preset.scheme.lattice, 1, 0, 1),
    waterViscosity: viscosity * Math.max(1, 1 / viscosityRatio),
    oilViscosity: viscosity * Math.max(1, viscosityRatio),
    contactAngleDeg,
    compression: (demand.pressureDrop * tension) / preset.scheme.lattice.soundSpeedSquared,
  };
}

const gentler = (study: TwoPhaseStudy): string =>
  'capillaryNumber' in study && !('pressureDropPa' in study && study.pressureDropPa)
    ? '--capillary-number'
    : 'pressure';

function faultOf(preset: MixturePreset, study: TwoPhaseStudy, fluids: LatticeFluids): string | null {
  const { name, viscosity } = preset;
  const { lattice } = study;
  if (lattice.tension !== undefined || lattice.mobility !== undefined || lattice.interfaceWidth !== 1)
    return `The ${name} model fixes its own lattice tension, mobility and interface width. Leave those out, or give --model free-energy.`;
  const contrast = Math.max(study.fluids.viscosityRatio, 1 / study.fluids.viscosityRatio);
  const [least, most] = [rounded(viscosity.least), rounded(viscosity.most / contrast)];
  if (lattice.viscosity !== undefined && clamp(lattice.viscosity, least, most) !== lattice.viscosity)
    return `At this viscosity ratio the ${name} model is stable for lattice viscosities from ${least} to ${most}. Correct --lattice-viscosity, or leave it out.`;
  const excess = (fluids.compression ?? 0) / COMPRESSION.most;
  if (excess <= 1) return null;
  return (
    `The ${name} model is stable while the drive changes its density by up to ${100 * COMPRESSION.most}%, and in this rock ` +
    `it would take ${rounded(excess, 2)} times that. Lower the ${gentler(study)} by that factor, or give --model free-energy.`
  );
}

export function mixtureModel(preset: MixturePreset): TwoPhaseModel {
  const calibration = calibrationOf(preset);
  const leastAngle = (): number =>
    Math.ceil(
      Math.max(...[calibration.angles, calibration.stairAngles ?? []].map((table) => table.at(-1)?.[1] ?? 0)),
    );
  return {
    get kernels() {
      return kernelsOfPreset(preset);
    },
    method: `a pseudopotential lattice Boltzmann model of two components, with ${preset.method}`,
    carriesGrey: preset.carriesGrey,
    get range() {
      return { viscosityRatio: preset.mostViscosityRatio, leastAngleDeg: leastAngle() };
    },
    fault: (study, fluids) => faultOf(preset, study, fluids),
    chooseFluids: (...asked) => chooseFluids(preset, ...asked),
    tensionOf: ({ tension }) => tension,
    interfaceThickness: () => calibration.thickness,
    mostCurvature: () => MOST_CURVATURE / calibration.thickness,
    doubts: (study, { compression = 0 }) =>
      compression > COMPRESSION.doubtful
        ? [
            `The drive changes the lattice fluid’s density by about ${rounded(100 * compression, 2)}% from end to end, and the ` +
              `tension follows the density. Lower the ${gentler(study)}, or use the free-energy model, which has no such error.`,
          ]
        : [],
    remedy: (study) => `Lower the ${gentler(study)}, or give --model free-energy.`,
    withPair: (compute, vessel, fluids, use) =>
      withMixture(compute, { preset, calibration, vessel, fluids }, use),
  };
}
