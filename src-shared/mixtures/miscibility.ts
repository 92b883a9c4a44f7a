/** From 2020, eq. 8 to 10, for equal amounts of two components with ψ = ρ, under explicit forcing. */
import type { Lattice } from '../../shaders/lattices/lattice.ts';

/** The repulsion above which the components separate, at this density of each. */
export function criticalRepulsion({ soundSpeedSquared }: Lattice, density: number): number {
  return (3 * soundSpeedSquared) / density;
}

/** τ is that of each component's momentum. The result is negative where they separate. */
export function mutualDiffusivity(lattice: Lattice, tau: number, repulsion: number, density: number): number {
  return lattice.soundSpeedSquared * (tau - 0.5) * (1 - repulsion / criticalRepulsion(lattice, density));
}
