import type { Medium } from './medium.ts';

const [INLET, OUTLET] = [1, 2];

/**
 * The pressure that the lattice's zero stands for. In a pore that only micropores feed, pressure may vary by 10⁻⁸ of
 * the drop across the sample, which FP32 cannot hold. So each body of open pore has a datum of its own.
 */
export class Datum {
  private readonly medium: Medium;
  private readonly pressures: Float64Array;
  /** By body: the end faces that it touches, and its first node. */
  private readonly ends: number[] = [];
  private readonly anchors: number[] = [];

  /** It follows later changes to `pressures`. */
  constructor(medium: Medium, pressures: Float64Array) {
    [this.medium, this.pressures] = [medium, pressures];
    const [nx, ny, nz] = medium.pores.dimensions;
    medium.voxels.subarray(0, medium.openCount).forEach((voxel, node) => {
      const body = medium.bodies[voxel];
      this.anchors[body] ??= node;
      this.ends[body] |= (voxel < nx * ny ? INLET : 0) | (voxel >= nx * ny * (nz - 1) ? OUTLET : 0);
    });
  }

  /** A body that joins the end faces is driven by a body force, as where there are no micropores. */
  spans(voxel: number): boolean {
    return this.ends[this.medium.bodies[voxel]] === INLET + OUTLET;
  }

  /** The uniform fall in pressure that the body force stands for. */
  fall(voxel: number): number {
    const [nx, ny, nz] = this.medium.pores.dimensions;
    return nz - Math.floor(voxel / (nx * ny)) - 0.5;
  }

  at(voxel: number): number {
    const body = this.medium.bodies[voxel];
    if (this.spans(voxel)) return this.fall(voxel);
    if (this.ends[body] === INLET) return this.medium.pores.dimensions[2];
    return this.ends[body] === OUTLET ? 0 : this.pressures[this.anchors[body]];
  }
}
