import type { Space } from './distance.ts';
import { REACHED, squaredDiameterOf } from './packed-ball.ts';

/** Smaller balls cost less to paint whole than to compare with their neighbours. */
const LEAST_TRIMMED = 7 ** 2;

/** Keeps rounding from dropping a row that only just belongs to a cap. */
const MARGIN = 1e-4;

/** The highest that a cap of the unit sphere reaches along an axis, given its own axis's component along that. */
function capTop(component: number, cosine: number): number {
  if (component >= cosine) return 1;
  return component * cosine + Math.sqrt((1 - component * component) * (1 - cosine * cosine));
}

/** Gives each pore voxel the value of the first ball that covers it. */
export class BallPainter {
  readonly values: Float32Array;
  private readonly space: Space;
  private readonly balls: Int32Array;
  /** A bit for each pore voxel with no value yet, so that a finished row costs one test. */
  private readonly blank: Int32Array;
  /** The part of the ball in hand that needs paint, from its centre in radii: least and most y, then z. */
  private readonly reach = new Float64Array(4);

  constructor(space: Space, balls: Int32Array) {
    this.space = space;
    this.balls = balls;
    this.values = new Float32Array(balls.length);
    this.blank = new Int32Array(Math.ceil(balls.length / 32));
    for (let voxel = 0; voxel < balls.length; voxel++)
      if (balls[voxel]) this.blank[voxel >>> 5] |= 1 << (voxel & 31);
  }

  /** Every ball marked `REACHED` must be painted before a lower value is. */
  paint(voxel: number, value: number): void {
    const { reach } = this;
    const { dimensions, sides } = this.space;
    const nx = dimensions[0];
    const ny = dimensions[1];
    const row = Math.floor(voxel / nx);
    const z = Math.floor(row / ny);
    const ball = this.balls[voxel];
    const squared = squaredDiameterOf(ball) / 4;
    const radius = Math.sqrt(squared);
    reach[0] = reach[2] = -1;
    reach[1] = reach[3] = 1;
    if (4 * squared >= LEAST_TRIMMED && !this.trim(voxel, voxel - row * nx, row - z * ny, z)) return;

    const cx = voxel - row * nx + (ball & 1) / 2;
    const cy = row - z * ny + (ball & 2) / 4;
    const cz = z + (ball & 4) / 8;
    const wrapsX = sides[0] === 'looped';
    const wrapsY = sides[1] === 'looped';
    const firstY = Math.ceil(Math.max(cy + reach[0] * radius - MARGIN, wrapsY ? cy - ny / 2 : 0));
    const lastY = Math.floor(Math.min(cy + reach[1] * radius + MARGIN, wrapsY ? cy + ny / 2 : ny - 1));
    const lastZ = Math.floor(Math.min(cz + reach[3] * radius + MARGIN, dimensions[2] - 1));
    for (let k = Math.ceil(Math.max(cz + reach[2] * radius - MARGIN, 0)); k <= lastZ; k++) {
      // Squared distances are multiples of ¼, and the ball leaves out its own surface.
      const disc = squared - 0.25 - (k - cz) * (k - cz);
      for (let j = firstY; j <= lastY; j++) {
        const chord = disc - (j - cy) * (j - cy);
        if (chord < 0) continue;
        const start = nx * (ny * k + (j < 0 ? j + ny : j >= ny ? j - ny : j));
        const first = Math.ceil(cx - Math.sqrt(chord)) | 0;
        const last = Math.floor(cx + Math.sqrt(chord)) | 0;
        this.fill(start + Math.max(first, 0), start + Math.min(last, nx - 1), value);
        if (wrapsX && first < 0) this.fill(start + Math.max(first + nx, 0), start + nx - 1, value);
        if (wrapsX && last >= nx) this.fill(start, start + Math.min(last - nx, nx - 1), value);
      }
    }
  }

  private fill(first: number, last: number, value: number): void {
    const { blank, values } = this;
    for (let word = first >>> 5; word <= last >>> 5; word++) {
      let bits = blank[word];
      if (word === first >>> 5) bits &= -1 << (first & 31);
      if (word === last >>> 5) bits &= -1 >>> (31 - (last & 31));
      if (bits === 0) continue;
      blank[word] &= ~bits;
      for (; bits !== 0; bits &= bits - 1) values[32 * word + 31 - Math.clz32(bits & -bits)] = value;
    }
  }

  /**
   * A larger neighbour covers all of a ball but a cap, so this narrows `reach` to the smallest such cap, which
   * keeps wide pores cheap. False when nothing is left.
   */
  private trim(voxel: number, x: number, y: number, z: number): boolean {
    const { balls, reach } = this;
    const { dimensions } = this.space;
    const ball = balls[voxel];
    const size = squaredDiameterOf(ball);
    let best = -Infinity;
    let axisY = 0;
    let axisZ = 0;
    for (let k = z > 0 ? -1 : 0; k <= (z < dimensions[2] - 1 ? 1 : 0); k++) {
      for (let j = y > 0 ? -1 : 0; j <= (y < dimensions[1] - 1 ? 1 : 0); j++) {
        for (let i = x > 0 ? -1 : 0; i <= (x < dimensions[0] - 1 ? 1 : 0); i++) {
          const other = balls[voxel + i + dimensions[0] * (j + dimensions[1] * k)];
          const excess = squaredDiameterOf(other) - size;
          if (excess <= 0 || !(other & REACHED)) continue;
          // In half voxels, in which the squared radius is `size`.
          const dx = 2 * i + (other & 1) - (ball & 1);
          const dy = 2 * j + ((other >> 1) & 1) - ((ball >> 1) & 1);
          const dz = 2 * k + ((other >> 2) & 1) - ((ball >> 2) & 1);
          const apart = dx * dx + dy * dy + dz * dz;
          // How far behind the centre the two spheres meet.
          const depth = (excess - apart) / (2 * Math.sqrt(apart));
          if (depth <= best) continue;
          best = depth;
          axisY = -dy / Math.sqrt(apart);
          axisZ = -dz / Math.sqrt(apart);
        }
      }
    }
    const cosine = best / Math.sqrt(size);
    if (cosine >= 1) return false;
    if (cosine <= -1) return true;
    reach[0] = -capTop(-axisY, cosine);
    reach[1] = capTop(axisY, cosine);
    reach[2] = -capTop(-axisZ, cosine);
    reach[3] = capTop(axisZ, cosine);
    return true;
  }
}
