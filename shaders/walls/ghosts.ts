import { mul, sum } from '../language/arithmetic.ts';
import { gather, named, own } from '../language/expression.ts';
import type { Real } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { lengthSquared } from '../lattices/lattice.ts';
import type { Lattice } from '../lattices/lattice.ts';

/**
 * A ghost's sources are its fluid neighbours in the nearest shell that has any. Nearly all ghosts have three or
 * fewer, so the rest are a class of their own and the common table stays narrow.
 */
export interface GhostClass {
  extent: 'narrowGhosts' | 'wideGhosts';
  /** Sites, filled up with the void site. */
  sources: Field<'i32'>;
  /** 1 / the number of sources, and the mean of e·n over them, with n the wall's normal into the fluid. */
  shape: Field<'f32'>;
}

export type GhostClasses = [narrow: GhostClass, wide: GhostClass];

/** The moving directions, grouped by length, nearest first. */
export function shellsOf({ moving, velocities }: Lattice): number[][] {
  const lengths = [...new Set(moving.map((i) => lengthSquared(velocities[i])))].sort((a, b) => a - b);
  return lengths.map((length) => moving.filter((i) => lengthSquared(velocities[i]) === length));
}

export function ghostClasses(lattice: Lattice): GhostClasses {
  const define = (extent: GhostClass['extent'], width: number): GhostClass => ({
    extent,
    sources: { name: `${extent}Sources`, type: 'i32', components: width, extent, holdsSites: true },
    shape: { name: `${extent}Shape`, type: 'f32', components: 2, extent },
  });
  return [
    define('narrowGhosts', 3),
    define('wideGhosts', Math.max(...shellsOf(lattice).map((shell) => shell.length))),
  ];
}

/** Numbers that the host gives each solid voxel. */
export type GhostField = Record<GhostClass['extent'], Field<'f32'>>;

export function ghostField(name: string, components: number): GhostField {
  const define = (extent: GhostClass['extent']): Field<'f32'> => ({
    name: extent + name,
    type: 'f32',
    components,
    extent,
  });
  return { narrowGhosts: define('narrowGhosts'), wideGhosts: define('wideGhosts') };
}

export function meanOverSources({ sources, shape }: GhostClass, field: Field<'f32'>, component = 0): Real {
  const values = Array.from({ length: sources.components }, (_, k) =>
    gather(field, named(`source_${k}`, own(sources, k)), component),
  );
  return named('mean', mul(own(shape, 0), sum(values)));
}

/** How far the sources lie from the ghost along the wall's normal: 1 on a flat wall, and 0 on a neutral one. */
export function normalDistance({ shape }: GhostClass): Real {
  return named('normalDistance', own(shape, 1));
}
