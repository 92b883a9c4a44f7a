/** A carried phase, as studies use it. */
import { byPreset } from '../../shaders/interface/two-fluids.ts';
import type { PairSum } from '../../shaders/interface/two-fluids.ts';
import type { PairAction, PairModel } from '../../shaders/models/fluid-pair.ts';
import { sourcePlane } from '../lattice/domain.ts';
import { withSolver } from '../solver/compute.ts';
import type { Compute } from '../solver/compute.ts';
import { settingFor } from '../two-phase/angle-table.ts';
import { commonControls, conditionsOf, probeControls, setFlow } from '../two-phase/controls.ts';
import { PHASE_OF } from '../two-phase/model.ts';
import type { Flowing, FluidPair, Vessel } from '../two-phase/model.ts';
import { fromLesser } from '../two-phase/ratios.ts';
import type { Calibration, CarriedPreset } from './presets.ts';
import { traitsOf } from './scheme.ts';

export type Named = Pick<CarriedPreset, 'name' | 'scheme' | 'settings' | 'settling'>;

export const kernelsOfCarried = byPreset('scheme', ({ name, scheme }: Named, conditions): PairModel =>
  traitsOf(scheme).compose(name, conditions),
);

/** The viscosities are dynamic. */
export interface CarriedFluids extends Flowing {
  tension: number;
  /** Oil over water. */
  densityRatio?: number;
  /** Of a phase field. */
  mobility?: number;
}

export interface CarriedPair extends FluidPair {
  /** Starts again at rest and at step 0. */
  placePhase(phaseAt: (voxel: number) => number): Promise<void>;
}

export interface CarriedSetUp {
  preset: Named;
  calibration: Calibration;
  vessel: Vessel;
  fluids: CarriedFluids;
}

/** A sharp interface takes its profile in these steps, with no tension to stir it. */
const SETTLING_STEPS = 24;

export function withCarried<T>(
  compute: Compute,
  { preset, calibration, vessel, fluids }: CarriedSetUp,
  use: (pair: CarriedPair) => Promise<T>,
): Promise<T> {
  const model = kernelsOfCarried(preset, conditionsOf(vessel, fluids));
  const densities = fromLesser(fluids.densityRatio ?? 1);
  const capillarity = fluids.tension / calibration.tension;
  return withSolver<string, PairAction, PairSum, T>(compute, model, vessel.domain, (solver) => {
    setFlow(solver, fluids, vessel.buoyancy);
    solver.set({
      ...calibration.index,
      capillarity,
      wettingSlope: 1,
      waterDensity: densities.water,
      oilDensity: densities.oil,
      ...preset.settings?.(fluids),
    });
    if (model.tables.ghosts) {
      const usual = settingFor(calibration, fluids.contactAngleDeg);
      solver.wet((_, __, z, tilt) => (sourcePlane(vessel.domain, z) ? usual(tilt) : 0));
    }

    function placePhase(phaseAt: (voxel: number) => number): Promise<void> {
      solver.write(model.probe, phaseAt);
      return solver.start();
    }
    async function restart(): Promise<void> {
      await solver.act('showPhase');
      await solver.start();
    }
    return use({
      ...commonControls(solver),
      ...probeControls(solver, model.probe),
      placePhase,
      restart,
      wet(angles, classAt) {
        const settings = angles.map((angle) => settingFor(calibration, angle));
        solver.wet((x, y, z, tilt) => settings[classAt(x, y, z)](tilt));
      },
      async place(fluidAt) {
        await placePhase((voxel) => PHASE_OF[fluidAt(voxel)]);
        if (!traitsOf(preset.scheme).hasInterface) return;
        solver.set({ capillarity: 0, ...preset.settling });
        await solver.step(SETTLING_STEPS);
        solver.set({ capillarity, ...preset.settings?.(fluids) });
        await restart();
      },
    });
  });
}
