import type { SpanningPores } from '../geometry/connectivity.ts';

/** The potential on the inlet face. The outlet's is its negative, since FP32 is finest near zero. */
const INLET_POTENTIAL = 0.5;

/** Pores between two electrodes, which cover the end faces along z. Open pore has a resistivity of 1. */
export class Conductor {
  readonly pores: SpanningPores;
  /** Voxels in a plane. */
  readonly area: number;
  private readonly resistivities: number[];
  private readonly outletStart: number;

  /** `greyResistivities` has an entry for each microporous label. */
  constructor(pores: SpanningPores, greyResistivities: number[] = []) {
    this.pores = pores;
    this.area = pores.dimensions[0] * pores.dimensions[1];
    this.resistivities = [1, ...greyResistivities];
    this.outletStart = pores.pore.length - this.area;
  }

  resistivity(voxel: number): number {
    const { grey } = this.pores;
    return grey ? this.resistivities[grey[voxel]] : 1;
  }

  /** The conductance of the face between two neighbours. */
  between(voxel: number, other: number): number {
    return this.pores.grey ? 2 / (this.resistivity(voxel) + this.resistivity(other)) : 1;
  }

  /** The conductance to the electrodes, each of which lies half a voxel from the centres of its plane. */
  ground(voxel: number): number {
    const electrodes = Number(voxel < this.area) + Number(voxel >= this.outletStart);
    return electrodes && (2 * electrodes) / this.resistivity(voxel);
  }

  /** The current that the electrodes drive into a voxel at a potential of zero. */
  supply(voxel: number): number {
    const sign = Number(voxel < this.area) - Number(voxel >= this.outletStart);
    return sign && (2 * sign * INLET_POTENTIAL) / this.resistivity(voxel);
  }

  /** The power spent between a voxel at this potential and the electrodes. */
  endPower(voxel: number, potential: number): number {
    return this.ground(voxel) * (INLET_POTENTIAL ** 2 + potential ** 2) - 2 * this.supply(voxel) * potential;
  }

  /** What the potential would be in straight pores. */
  linearPotential(voxel: number): number {
    return INLET_POTENTIAL * (1 - (2 * Math.floor(voxel / this.area) + 1) / this.pores.dimensions[2]);
  }
}
