import { AXES } from '../volume/volume.ts';
import type { Axis, Dimensions, PoreMask } from '../volume/volume.ts';
import { spanningPores } from './connectivity.ts';
import type { SpanningPores } from './connectivity.ts';

const turnSides = (sides: Dimensions, turns: number): Dimensions =>
  AXES.map((_, k) => sides[(k + turns) % 3]) as Dimensions;

const turnsBack = (axis: Axis): number => 2 - AXES.indexOf(axis);

/** Permutes the axes cyclically, which keeps handedness: new axis k is old axis k + turns. */
function turn(
  dimensions: Dimensions,
  values: Uint8Array,
  turns: number,
): { dimensions: Dimensions; values: Uint8Array } {
  if (turns % 3 === 0) return { dimensions, values };
  const strides: Dimensions = [1, dimensions[0], dimensions[0] * dimensions[1]];
  const [nx, ny, nz] = turnSides(dimensions, turns);
  const [sx, sy, sz] = turnSides(strides, turns);
  const turned = new Uint8Array(values.length);
  // Bands of planes keep both the reads and the writes in cache.
  for (let band = 0; band < nz; band += 32) {
    for (let y = 0; y < ny; y++) {
      for (let z = band; z < Math.min(nz, band + 32); z++) {
        const [source, target] = [y * sy + z * sz, nx * (y + ny * z)];
        for (let x = 0; x < nx; x++) turned[target + x] = values[source + x * sx];
      }
    }
  }
  return { dimensions: [nx, ny, nz], values: turned };
}

/** The pores that span the sample along an axis, turned so that this axis is z. */
export function spanningAlong(mask: PoreMask, axis: Axis, sides: 'sealed' | 'looped'): SpanningPores {
  const { dimensions, values } = turn(mask.dimensions, mask.pore, AXES.indexOf(axis) + 1);
  const grey = mask.grey && toFlowAxes(mask.dimensions, mask.grey, axis);
  return spanningPores({ dimensions, pore: values, grey }, [sides === 'looped', sides === 'looped']);
}

/** Turns values from the image's axes to those of `spanningAlong`. */
export function toFlowAxes(dimensions: Dimensions, values: Uint8Array, axis: Axis): Uint8Array {
  return turn(dimensions, values, AXES.indexOf(axis) + 1).values;
}

/** The same for sizes, and for the components of a vector. */
export function tripleInFlowAxes(triple: Dimensions, axis: Axis): Dimensions {
  return turnSides(triple, AXES.indexOf(axis) + 1);
}

/** Turns values from the axes of `spanningAlong` back to the image's. */
export function toImageAxes(dimensions: Dimensions, values: Uint8Array, axis: Axis): Uint8Array {
  return turn(dimensions, values, turnsBack(axis)).values;
}

/** The size of what `toImageAxes` returns. */
export function sidesInImageAxes(dimensions: Dimensions, axis: Axis): Dimensions {
  return turnSides(dimensions, turnsBack(axis));
}
