import type { MixtureScheme } from '../../shaders/models/mixture-presets.ts';
import type { AngleTables } from '../two-phase/angle-table.ts';
import type { Wetting } from './wetting.ts';

/** A pseudopotential model of two components. */
export interface MixturePreset {
  name: string;
  paper: string;
  /** When to use it. */
  summary: string;
  /** What it is, for a report. */
  method: string;
  scheme: MixtureScheme;
  wetting: Wetting;
  /** In lattice units: the range in which it is stable, and what the thinner fluid takes when it can. */
  viscosity: { least: number; usual: number; most: number };
  mostViscosityRatio: number;
  /** The density below which its fluids mix: the threshold of its repulsion, over that repulsion. */
  mixesAt: number;
  /** With BGK the components diffuse as fast as momentum does. */
  hasOneRate?: boolean;
  /** Where the angle follows the curvature, a wide slit calibrates it between those of drops and of pores. */
  slitWidth?: number;
  carriesGrey?: boolean;
  /** A thin, slowly diffusing fluid needs this many times the usual steps to come to rest. */
  patience?: number;
}

/** What small runs found of a preset, with bulk fluid at a density of 1. */
export interface Calibration extends AngleTables {
  /** The density of each fluid in the bulk of the other. */
  dissolved: number;
  restPressure: number;
  tension: number;
  /** Of the zone |φ| < 0.9, in voxels. */
  thickness: number;
}
