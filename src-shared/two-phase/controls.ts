/** The parameters and actions that every model of two fluids has under the same names. */
import type { Conditions, PairSum } from '../../shaders/interface/two-fluids.ts';
import type { Field } from '../../shaders/language/field.ts';
import { total } from '../numbers.ts';
import type { AnySolver, Solver } from '../solver/solver.ts';
import { PHASE_OF } from './model.ts';
import type { FluidPair, Flowing, Triple, Vessel } from './model.ts';

export const conditionsOf = ({ ends, buoyancy, isStirred }: Vessel, fluids: Flowing): Conditions => ({
  ends,
  isStirred,
  isBuoyant: buoyancy !== undefined,
  isUniform: fluids.waterViscosity === fluids.oilViscosity,
});

export function setFlow(solver: AnySolver, fluids: Flowing, buoyancy?: Triple): void {
  solver.set({ waterFluidity: 1 / fluids.waterViscosity, oilFluidity: 1 / fluids.oilViscosity });
  if (buoyancy) solver.set({ buoyancyX: buoyancy[0], buoyancyY: buoyancy[1], buoyancyZ: buoyancy[2] });
}

export function commonControls(
  solver: Solver<string, string, PairSum>,
): Omit<FluidPair, 'wet' | 'place' | 'restart' | 'rewrite' | 'capture'> {
  return {
    solver,
    setForce: (forceZ) => solver.set({ forceZ }),
    inject: (fluid) => solver.set({ injectedPhase: PHASE_OF[fluid] }),
    pump: (endSpeed, outletBleed = 0) => solver.set({ endSpeed, outletBleed, openness: 0 }),
    hold: (drop) =>
      solver.set({
        endSpeed: 0,
        outletBleed: 0,
        openness: 1,
        inletPressure: drop / 2,
        outletPressure: -drop / 2,
      }),
    fill(planes, fluid) {
      solver.set({ fillPhase: PHASE_OF[fluid] });
      return solver.act('fill', planes);
    },
    async measure() {
      const { soundCells, ...sums } = await solver.measure();
      return { ...sums, isSound: total(soundCells) === solver.lattice.cellCount };
    },
    forgetPassed: (planes) => solver.act('forgetPassed', planes),
  };
}

const SHOW = { phase: 'showPhase', speed: 'showSpeed', pressure: 'showPressure' };

/** For a model that `fluidPair` made. */
export function probeControls(solver: AnySolver, probe: Field): Pick<FluidPair, 'rewrite' | 'capture'> {
  return {
    rewrite(phaseAt) {
      solver.write(probe, phaseAt);
      return solver.act('rewrite');
    },
    capture(quantity) {
      if (typeof quantity === 'object') {
        const [alongX, alongY, alongZ] = [0, 1, 2].map((axis) => Number(axis === quantity.velocity));
        solver.set({ alongX, alongY, alongZ });
        void solver.act('showVelocity');
      } else void solver.act(SHOW[quantity]);
      return solver.capture(probe);
    },
  };
}
