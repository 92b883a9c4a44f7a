/** All that a study needs of a two-phase model. Quantities are in lattice units, with the flow along z. */
import type { Model } from '../../shaders/models/model.ts';
import type { FieldReader } from '../frames/camera.ts';
import type { Domain } from '../lattice/domain.ts';
import type { Compute } from '../solver/compute.ts';
import type { Planes } from '../solver/routines.ts';
import type { AnySolver } from '../solver/solver.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import type { GreyClass } from '../volume/microporosity.ts';

export type Fluid = 'water' | 'oil';
export type Triple = [x: number, y: number, z: number];

/** A phase is +1 in water and −1 in oil. */
export const PHASE_OF = { water: 1, oil: -1 };

export const nonWettingFluid = ({ contactAngleDeg }: { contactAngleDeg: number }): Fluid =>
  contactAngleDeg > 90 ? 'water' : 'oil';

/** Every contact angle that a study gives its rock. */
export const anglesOf = ({ fluids, wettability }: TwoPhaseStudy): number[] => [
  ...[fluids, ...wettability.minerals].map(({ contactAngleDeg }) => contactAngleDeg),
  wettability.agedContactAngleDeg ?? fluids.contactAngleDeg,
];

export interface LatticeFluids {
  /** As the model is given it. `tensionOf` is what Laplace's law shows. */
  tension: number;
  interfaceWidth: number;
  mobility: number;
  waterViscosity: number;
  oilViscosity: number;
  contactAngleDeg: number;
  /** Oil over water, in a model whose fluids can differ in inertia. The viscosities are then dynamic ones. */
  densityRatio?: number;
  /** T / T_c, in a model of a binary mixture. */
  reducedTemperature?: number;
  /** In a compressible model: the relative change of density from end to end under the drive, and its limit. */
  compression?: { expected: number; most: number };
}

/** What can be set in a model whose interface is fixed. */
export type Flowing = Pick<LatticeFluids, 'waterViscosity' | 'oilViscosity' | 'contactAngleDeg'>;

/** In voxels. */
export interface RockSummary {
  length: number;
  porosity: number;
  permeability: number;
  throatRadius: number;
}

/** How hard a study drives its fluids, at most. */
export interface Demand {
  /** q ν / σ, with the Darcy velocity and the thinner fluid's viscosity. */
  speed: number;
  /** Δp / σ, from end to end. */
  pressureDrop: number;
}

export interface Vessel {
  domain: Domain;
  /** `moving` ends pump, `open` ones can hold pressures too, and `plates` pass oil at the inlet and water at the outlet. */
  ends: 'moving' | 'open' | 'plates';
  /** The force on the oil beyond that on the water. */
  buoyancy?: Triple;
  /** The force along z is then scaled by the field `forceProfile`. */
  isStirred?: boolean;
  /** What the domain's `grey` map names. */
  greyClasses?: GreyClass[];
  /** The solid in each cell, where that is known. */
  solidFractions?: Float32Array;
}

/** One entry a plane. */
export interface PlaneSums {
  /** The volume of water, and each fluid's volume times its speed along z. */
  water: number[];
  waterFlux: number[];
  oilFlux: number[];
  /** These two are conserved. Density is counted from that at rest. */
  phase: number[];
  density: number[];
  /** Their ratio is the mean pressure away from interfaces. */
  bulkPressure: number[];
  bulkWeight: number[];
  /** What an open end has passed along z since `forgetPassed`. */
  passedVolume: number[];
  passedPhase: number[];
  /** False once any cell has left the range in which the model means anything. */
  isSound: boolean;
}

export type Quantity = 'phase' | 'speed' | 'pressure' | { velocity: number };

/** Two fluids in a vessel. Voxels are named by their index in the domain's mask. */
export interface FluidPair {
  solver: AnySolver;
  /** The ends pass mass. For compressible fluids, this is where to take the density that turns it into a volume. */
  densityIn?: 'buffers' | 'pores';
  setForce(alongZ: number): void;
  inject(fluid: Fluid): void;
  /** The outlet draws `bleed` faster than the inlet feeds. */
  pump(speed: number, bleed?: number): void;
  /** Inlet minus outlet. Between plates that is the capillary pressure. */
  hold(pressureDrop: number): void;
  /** `angles` holds the contact angles that `classAt` can name. */
  wet(angles: number[], classAt: (x: number, y: number, z: number) => number): void;
  /** Starts again at rest and at step 0. */
  place(fluidAt: (voxel: number) => Fluid): Promise<void>;
  restart(): Promise<void>;
  fill(planes: Planes, fluid: Fluid): Promise<void>;
  /** Changes the phase under a running flow. */
  rewrite(phaseAt: (voxel: number) => number): Promise<void>;
  measure(): Promise<PlaneSums>;
  forgetPassed(planes: Planes): Promise<void>;
  /** Keeps a field as it is now, whatever steps follow. */
  capture(quantity: Quantity): FieldReader;
}

export interface TwoPhaseModel {
  /** For its name, its memory and its speed. Composing can take a second, so it waits for a call. */
  kernels(): Model;
  /** What it is, to follow "Two fluids are simulated by". */
  method: string;
  carriesGrey?: boolean;
  /** Each holds for either fluid: the ratio's inverse and the supplementary angle are the other ends. */
  range: { viscosityRatio: number; leastAngleDeg: number; densityRatio?: number };
  /** Whether small drops keep their volume, and do not dissolve. */
  keepsDrops?: boolean;
  hasTemperature?: boolean;
  /** Why it cannot run with these lattice settings. */
  fault?(study: TwoPhaseStudy): string | null;
  chooseFluids(study: TwoPhaseStudy, rock: RockSummary, demand: Demand): LatticeFluids;
  tensionOf(fluids: LatticeFluids): number;
  /** In voxels. */
  interfaceThickness(fluids: LatticeFluids): number;
  /** Pc / σ, past which menisci are too tight for the lattice. */
  mostCurvature(fluids: LatticeFluids): number;
  /** Doubts about lattice settings that the user gave. */
  doubts(study: TwoPhaseStudy, fluids: LatticeFluids): string[];
  /** What to change after a run went unstable. */
  remedy(study: TwoPhaseStudy, fluids: LatticeFluids): string;
  withPair<T>(
    compute: Compute,
    vessel: Vessel,
    fluids: LatticeFluids,
    use: (pair: FluidPair) => Promise<T>,
  ): Promise<T>;
}
