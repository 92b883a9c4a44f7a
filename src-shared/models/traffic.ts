/** The memory traffic that a model's steps cannot do without. */
import type { Kernel } from '../../shaders/language/kernel.ts';
import { isLoad, schedule } from '../../shaders/language/schedule.ts';
import type { Model } from '../../shaders/models/model.ts';
import { PARITIES } from '../../shaders/streaming/aa-pattern.ts';
import type { PoreLattice } from '../lattice/pore-lattice.ts';
import { total } from '../numbers.ts';
import { sweepsOf } from '../solver/routines.ts';

/** The distinct words that a site reads and writes, tables included. A field read through a stencil counts once. */
function wordsOf(kernel: Kernel): number {
  const loads = [...schedule(kernel).uses.keys()].filter(isLoad);
  const words = loads.map((load) => ('component' in load ? `${load.field.name} ${load.component}` : load));
  return new Set(words).size + kernel.stores.length;
}

/** For each cell, as the mean of two steps, with the passes over ghosts and end planes. */
export function bytesPerUpdate(model: Model, lattice: PoreLattice): number {
  const sweeps = PARITIES.flatMap((parity) => model.step[parity].flat()).flatMap((pass) =>
    sweepsOf(lattice, pass),
  );
  const words = total(sweeps.map(({ kernel, first, end }) => wordsOf(kernel) * (end - first)));
  return (4 * words) / PARITIES.length / lattice.cellCount;
}
