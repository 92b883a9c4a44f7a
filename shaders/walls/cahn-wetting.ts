import type { DoubleWell } from '../interface/double-well.ts';
import { add, mul } from '../language/arithmetic.ts';
import type { Scalar } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store, updateKernel } from '../language/kernel.ts';
import type { Kernel } from '../language/kernel.ts';
import { meanOverSources, normalDistance } from './ghosts.ts';
import type { GhostClass } from './ghosts.ts';

/** Young's law balances the wall against the free energy of the interface, which on a lattice is σ (1 − 0.019/ξ²). */
export const latticeCosine = (contactAngleDeg: number, width: number): number =>
  Math.cos((contactAngleDeg * Math.PI) / 180) * (1 - 0.019 / width ** 2);

/** h/κ, the slope of φ toward the wall, for an angle through the φ = +1 fluid (Alpak 2019, eq. 3 and 4). */
export function wettingSlope({ a, kappa }: DoubleWell<number>, contactAngleDeg: number): number {
  const cosine = latticeCosine(contactAngleDeg, Math.sqrt(kappa / a));
  const alpha = Math.acos(1 - cosine ** 2);
  const c = Math.cos(alpha / 3);
  return (Math.sqrt(2 * kappa * a) * Math.sign(90 - contactAngleDeg) * Math.sqrt(c * (1 - c))) / kappa;
}

/**
 * Extrapolates φ into the wall. Using the distance along the true normal, and not one voxel a face, keeps a
 * staircase's extra area from inflating cos θ.
 */
export function cahnWetting(ghosts: GhostClass, phase: Field<'f32'>, slope: Scalar): Kernel {
  const value = add(meanOverSources(ghosts, phase), mul(slope, normalDistance(ghosts)));
  return updateKernel(`wetting_${ghosts.extent}`, 'gives solid voxels the φ that sets the contact angle', [
    store(phase, value),
  ]);
}
