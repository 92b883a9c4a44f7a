import type { FieldReader, Scene } from '../frames/camera.ts';
import { readPhase, readShown } from '../two-phase/free-energy.ts';
import type { FreeEnergySolver } from '../two-phase/free-energy.ts';
import type { Scales } from '../units/scales.ts';
import type { Core } from './core.ts';
import { readGauges } from './gauges.ts';

/** The sample without its buffers, in SI units. Pressure is counted from the outlet's. */
export function floodScene(solver: FreeEnergySolver, core: Core, scales: Scales): Scene {
  const first = core.sample[0] * core.area;
  const speed: FieldReader = (visit) =>
    readShown(solver, 'showSpeed', (voxel, value) => visit(voxel - first, value * scales.speedMPerS));
  const pressure: FieldReader = async (visit) => {
    const { outletPressure } = await readGauges(solver, core);
    await readShown(solver, 'showPressure', (voxel, value) =>
      visit(voxel - first, (value - outletPressure) * scales.pressurePa),
    );
  };
  return {
    phase: (visit) => readPhase(solver, (voxel, phi) => visit(voxel - first, phi)),
    speed: { read: speed, unit: 'm/s' },
    pressure: { read: pressure, unit: 'Pa' },
  };
}
