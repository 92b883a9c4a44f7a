import type { Triple } from '../language/vector.ts';

export type Offset = Triple<number>;

/** A velocity set, which is also the stencil of a site's links. Direction 0 is rest. */
export interface Lattice {
  name: string;
  velocities: Offset[];
  weights: number[];
  soundSpeedSquared: number;
  opposite: number[];
  /** Every direction but rest. */
  moving: number[];
  /** The first direction of each opposite pair. */
  forward: number[];
  /** The longest step along any axis, and so the depth of a halo. */
  reach: number;
  /** For each direction, those of the sites that it passes over, which must be fluid for it to be open. */
  passes?: number[][];
}

export function lengthSquared([x, y, z]: Offset): number {
  return x * x + y * y + z * z;
}

export function directionOf(velocities: Offset[], offset: number[]): number {
  return velocities.findIndex((velocity) => velocity.every((step, axis) => step === offset[axis]));
}

export function defineLattice(name: string, shells: { weight: number; velocities: Offset[] }[]): Lattice {
  const velocities = shells.flatMap((shell) => shell.velocities);
  const weights = shells.flatMap((shell) => shell.velocities.map(() => shell.weight));
  const opposite = velocities.map(([x, y, z]) => directionOf(velocities, [-x, -y, -z]));
  const moving = [...velocities.keys()].slice(1);
  return {
    name,
    velocities,
    weights,
    soundSpeedSquared: velocities.reduce((total, [x], i) => total + weights[i] * x * x, 0),
    opposite,
    moving,
    forward: moving.filter((i) => i < opposite[i]),
    reach: Math.max(...velocities.flat()),
  };
}

/** The weight over c_s², which is the w_i of Alpak 2019, eq. 25. */
export function linkWeight(lattice: Lattice, i: number): number {
  // Rounded, so that weights which are equal on paper are equal here and fold together.
  return lattice.weights[i] * Number((1 / lattice.soundSpeedSquared).toPrecision(14));
}
