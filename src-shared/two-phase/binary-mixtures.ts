/** The free-energy model over the well of a binary mixture, with a constant mobility. */
import { mixing, mixingWell } from '../../shaders/interface/mixing-well.ts';
import { byConditions } from '../../shaders/interface/two-fluids.ts';
import { freeEnergyOver } from '../../shaders/models/free-energy.ts';
import { latticeCosine } from '../../shaders/walls/cahn-wetting.ts';
import { withSolver } from '../solver/compute.ts';
import type { AnySolver } from '../solver/solver.ts';
import { driveOption, fixedLatticeFault } from './compression.ts';
import { conditionsOf } from './controls.ts';
import { chooseLatticeFluids } from './free-energy-choice.ts';
import { FREE_ENERGY, pairOf } from './free-energy-pair.ts';
import { setFluids } from './free-energy.ts';
import { MATCHED } from './matched.ts';
import { mixingSlope, mixingWellFor, tensionIn, widthIn } from './mixing-well.ts';
import type { TwoPhaseModel } from './model.ts';

/** Swift 1996 has λ = 1.1 and T near 0.5. */
const USUAL_REDUCED_TEMPERATURE = 0.9;

function binaryModel(name: string, usualTemperature: number, own: Partial<TwoPhaseModel>): TwoPhaseModel {
  const kernelsFor = byConditions((conditions) => freeEnergyOver(name, mixingWell(mixing), conditions));
  return {
    ...FREE_ENERGY,
    ...own,
    kernels: () => kernelsFor(),
    withPair: (compute, vessel, fluids, use) =>
      withSolver(compute, kernelsFor(conditionsOf(vessel, fluids)), vessel.domain, (solver) => {
        const { tension, interfaceWidth, reducedTemperature = usualTemperature } = fluids;
        const well = mixingWellFor(reducedTemperature, tension, interfaceWidth);
        const slopeFor = (angleDeg: number): number =>
          mixingSlope(well, latticeCosine(angleDeg, interfaceWidth));
        setFluids(solver, fluids, vessel.buoyancy);
        (solver as AnySolver).set({ ...well, bulkShare: 1, wettingSlope: slopeFor(fluids.contactAngleDeg) });
        return use(pairOf(solver, slopeFor));
      }),
  };
}

const swift = binaryModel('swift-1996', USUAL_REDUCED_TEMPERATURE, {
  method: 'a free-energy lattice Boltzmann model of a binary mixture, with a constant mobility (Swift 1996)',
  hasTemperature: true,
  chooseFluids: (study, ...asked) => ({
    ...chooseLatticeFluids(study, ...asked),
    reducedTemperature: study.lattice.reducedTemperature,
  }),
});

export const matchedFluids = (contactAngleDeg: number): ReturnType<TwoPhaseModel['chooseFluids']> => ({
  tension: tensionIn(MATCHED.well),
  interfaceWidth: widthIn(MATCHED.well),
  // Γ is twice the mobility.
  mobility: 2 * MATCHED.mobility,
  waterViscosity: MATCHED.viscosity,
  oilViscosity: MATCHED.viscosity,
  contactAngleDeg,
});

const scarbolo = binaryModel('scarbolo-2013', MATCHED.reducedTemperature, {
  method:
    'a free-energy lattice Boltzmann model, matched to a Shan-Chen one in tension, width and mobility (Scarbolo 2013)',
  range: { viscosityRatio: 1, leastAngleDeg: 20 },
  fault: (study) => fixedLatticeFault(study, ['tension', 'viscosity']),
  chooseFluids(study, _, demand) {
    const fluids = matchedFluids(study.fluids.contactAngleDeg);
    return { ...fluids, compression: { expected: 3 * demand.pressureDrop * fluids.tension, most: 0.3 } };
  },
  remedy: (study) => `Lower the ${driveOption(study)}, or give --model free-energy.`,
});

export const BINARY_PRESETS = [
  {
    name: 'swift-1996',
    paper: 'swift-1996',
    summary:
      'For a partly miscible pair, whose free energy follows a temperature. Its drops dissolve fastest.',
    model: swift,
  },
  {
    name: 'scarbolo-2013',
    paper: 'scarbolo-2013',
    summary: 'For telling numerics from physics: a free energy matched to scarbolo-2013-shan-chen.',
    model: scarbolo,
  },
];
