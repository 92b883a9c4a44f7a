/** A substance at one temperature, on a solver. */
import type { LiquidVapourModel } from '../../shaders/models/liquid-vapour.ts';
import type { Domain } from '../lattice/domain.ts';
import { total } from '../numbers.ts';
import { withSolver } from '../solver/compute.ts';
import type { Compute } from '../solver/compute.ts';
import type { SolverOf } from '../solver/solver.ts';
import { isothermOf, maxwell } from './maxwell.ts';
import type { Saturated } from './maxwell.ts';
import type { Substance } from './presets.ts';

export type FluidSolver = SolverOf<LiquidVapourModel>;

export interface Fluid extends Saturated {
  substance: Substance;
  reducedTemperature: number;
  /** What the walls take: see `adsorbingWall`. */
  affinity?: number;
  viscosity?: number;
}

/** At Maxwell's densities, which are near enough to start from. */
export const fluidAt = (substance: Substance, reducedTemperature: number): Fluid => ({
  substance,
  reducedTemperature,
  ...maxwell(substance.equation, reducedTemperature),
});

export function parametersOf(fluid: Fluid): Parameters<FluidSolver['set']>[0] {
  const {
    substance,
    reducedTemperature,
    liquid,
    vapour,
    affinity = 0,
    viscosity = substance.viscosity,
  } = fluid;
  const potentialAt = isothermOf(substance.equation, reducedTemperature, 'potential');
  return {
    ...substance.equation.isothermAt(reducedTemperature),
    viscosity,
    affinity,
    liquidDensity: liquid,
    vapourDensity: vapour,
    liquidPotential: potentialAt(liquid),
    vapourPotential: potentialAt(vapour),
  };
}

/** Li 2019, eq. 59 with W = 5. `depth` is the distance to the interface, positive in the liquid. */
export const profileOf = ({ liquid, vapour }: Pick<Saturated, 'liquid' | 'vapour'>, depth: number): number =>
  (liquid + vapour) / 2 + ((liquid - vapour) / 2) * Math.tanh((2 * depth) / 5);

export interface Vessel {
  solver: FluidSolver;
  model: LiquidVapourModel;
  /** Starts from rest. */
  fill(densityAt: (voxel: number) => number): Promise<void>;
  field(action: keyof LiquidVapourModel['actions']): Promise<Float32Array>;
  isSound(): Promise<boolean>;
}

export function withVessel<T>(
  compute: Compute,
  model: LiquidVapourModel,
  domain: Domain,
  use: (vessel: Vessel) => Promise<T>,
): Promise<T> {
  return withSolver(compute, model, domain, (solver) =>
    use({
      solver,
      model,
      fill(densityAt) {
        solver.write(model.probe, densityAt);
        return solver.start();
      },
      async field(action) {
        await solver.act(action);
        return solver.readDense(model.probe);
      },
      isSound: async () => total((await solver.measure()).soundCells) === solver.lattice.cellCount,
    }),
  );
}
