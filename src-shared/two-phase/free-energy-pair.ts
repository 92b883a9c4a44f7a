/** The free-energy model, as studies use it. */
import { CARRIED, carrier, phase } from '../../shaders/interface/cahn-hilliard.ts';
import { doubleWellFor } from '../../shaders/interface/double-well.ts';
import { freeEnergy, freeEnergyWith } from '../../shaders/models/free-energy.ts';
import { wettingSlope } from '../../shaders/walls/cahn-wetting.ts';
import { rounded } from '../numbers.ts';
import { withSolver } from '../solver/compute.ts';
import { commonControls, conditionsOf } from './controls.ts';
import { flowRemedy } from './flow-choice.ts';
import { chooseLatticeFluids, stableMobility } from './free-energy-choice.ts';
import {
  capturePhase,
  effectiveTension,
  INTERFACE_VOXELS_PER_WIDTH,
  setFluids,
  writePhase,
} from './free-energy.ts';
import type { FreeEnergySolver } from './free-energy.ts';
import { PHASE_OF } from './model.ts';
import type { FluidPair, TwoPhaseModel } from './model.ts';

/** Enough to form the wetting layers, which would otherwise draw on the fluids' volumes. */
const SETTLING_STEPS = 24;

/** Pc ξ / σ. At 0.82 bulk water reaches its spinodal, and oil appears in it. */
const MOST_CURVATURE = 0.7;

/** `slopeFor` gives the slope of φ toward a wall of some contact angle. */
export function pairOf(solver: FreeEnergySolver, slopeFor: (angleDeg: number) => number): FluidPair {
  return {
    ...commonControls(solver),
    wet(angles, classAt) {
      const byAngle = new Map([...new Set(angles)].map((angle) => [angle, slopeFor(angle)]));
      const slopes = angles.map((angle) => byAngle.get(angle) ?? 0);
      solver.set({ wettingSlope: 1 });
      solver.wet((x, y, z) => slopes[classAt(x, y, z)]);
    },
    async place(fluidAt) {
      writePhase(solver, (voxel) => PHASE_OF[fluidAt(voxel)]);
      await solver.start();
      await solver.act('settle', undefined, SETTLING_STEPS);
      await solver.start();
    },
    restart: () => solver.start(),
    rewrite(phaseAt) {
      writePhase(solver, phaseAt);
      return solver.act('refresh');
    },
    capture(quantity) {
      if (quantity === 'phase') return capturePhase(solver);
      if (typeof quantity === 'object') return solver.capture(carrier, CARRIED.u[quantity.velocity]);
      void solver.act(quantity === 'speed' ? 'showSpeed' : 'showPressure');
      return solver.capture(phase);
    },
  };
}

export const FREE_ENERGY: TwoPhaseModel = {
  kernels: () => freeEnergy,
  method: 'a free-energy lattice Boltzmann model with a diffuse interface (Alpak 2019)',
  range: { viscosityRatio: 100, leastAngleDeg: 0 },
  chooseFluids: chooseLatticeFluids,
  tensionOf: effectiveTension,
  interfaceThickness: ({ interfaceWidth }) => INTERFACE_VOXELS_PER_WIDTH * interfaceWidth,
  mostCurvature: ({ interfaceWidth }) => MOST_CURVATURE / interfaceWidth,
  doubts: ({ lattice }, fluids) =>
    lattice.mobility !== undefined && fluids.mobility > stableMobility(fluids)
      ? [`The lattice mobility is above its stable limit of about ${rounded(stableMobility(fluids), 2)}.`]
      : [],
  remedy(study, fluids) {
    const limit = stableMobility(fluids);
    if (fluids.mobility > 0.6 * limit)
      return `Lower --lattice-mobility to ${rounded(limit / 2, 2)}, or leave it out.`;
    return flowRemedy(study, fluids);
  },
  withPair: (compute, vessel, fluids, use) =>
    withSolver(compute, freeEnergyWith(conditionsOf(vessel, fluids)), vessel.domain, (solver) => {
      setFluids(solver, fluids, vessel.buoyancy);
      const well = doubleWellFor(fluids.tension, fluids.interfaceWidth);
      return use(pairOf(solver, (angle) => wettingSlope(well, angle)));
    }),
};
