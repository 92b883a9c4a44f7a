/** The coexistence curve: a flat interface at each temperature, beside Maxwell's construction. */
import type { CoexistencePoint, ReducedState } from '../results/condensation.ts';
import { reportCurves } from '../studies/events.ts';
import type { RunContext } from '../studies/events.ts';
import type { CondensationStudy } from '../studies/schema.ts';
import { flatSlab } from './fixtures.ts';
import { fluidAt, withVessel } from './fluid.ts';
import { isothermOf } from './maxwell.ts';
import type { Saturated } from './maxwell.ts';
import { EQUATIONS } from './presets.ts';
import { equationOf, temperaturesOf } from './steps.ts';

/** Enters the points in the journal. They take moments, so they need no checkpoint of their own. */
export async function runCoexistence(context: RunContext, study: CondensationStudy): Promise<void> {
  const temperatures = temperaturesOf(study);
  const points = [...(context.journal.state.curves.coexistence ?? [])];
  if (points.length === temperatures.length) return;
  const { substance } = EQUATIONS[equationOf(study)];
  const { criticalDensity } = substance.equation;
  const criticalPressure = isothermOf(substance.equation, 1)(criticalDensity);
  const reduced = ({ liquid, vapour, pressure }: Saturated): ReducedState => ({
    liquidDensity: liquid / criticalDensity,
    vapourDensity: vapour / criticalDensity,
    pressure: pressure / criticalPressure,
  });

  await withVessel(context.compute, substance.model(), flatSlab.domain, async (vessel) => {
    for (const reducedTemperature of temperatures.slice(points.length)) {
      await context.emit({
        type: 'progress',
        task: 'Coexistence curve',
        fraction: points.length / temperatures.length,
        secondsLeft: null,
        detail: `T/Tc ${reducedTemperature}`,
      });
      context.signal?.throwIfAborted();
      const fluid = fluidAt(substance, reducedTemperature);
      const slab = await flatSlab.run(vessel, fluid);
      points.push({
        reducedTemperature,
        simulated: slab && { ...reduced(slab), thicknessVoxels: slab.thickness },
        maxwell: reduced(fluid),
        converged: slab?.converged ?? false,
        failure: slab ? null : `The flat interface went unstable at T/Tc = ${reducedTemperature}.`,
        steps: vessel.solver.steps,
      });
      await reportCurves(context, { coexistence: points });
    }
  });
}

/** Simulated over Maxwell's, less 1. */
export const departureOf = (
  { simulated, maxwell }: CoexistencePoint,
  key: keyof ReducedState,
): number | null => simulated && simulated[key] / maxwell[key] - 1;
