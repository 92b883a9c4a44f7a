import { type Dimensions, type Volume, voxelCount } from './volume.ts';

export interface GrainPackOptions {
  dimensions?: Dimensions;
  seed?: number;
  /** The mean, in voxels. */
  grainRadius?: number;
  porosity?: number;
}

interface Grain {
  centre: number[];
  radius: number;
}

const SOLID = 1;
const VOXEL_SIZE_UM = 5;
/** Radii lie within this share of the mean. */
const RADIUS_SPREAD = 0.18;
/** Each grain takes the roomiest of this many random places, so that grains touch more than they merge. */
const PLACES_TRIED = 12;
const POROSITY_TOLERANCE = 0.005;
const MAX_REFUSED_GRAINS = 100;

/**
 * Overlapping spherical grains, with pore 0 and solid 1. The default seed gives a pack that a ball
 * of radius 3 voxels can cross along every axis; other seeds promise no such throats.
 */
export function generateGrainPack(options: GrainPackOptions = {}): Volume {
  const { dimensions = [44, 44, 52], seed = 37, grainRadius = 11, porosity = 0.35 } = options;
  if (!(grainRadius >= 1 && porosity > 0 && porosity <= 1)) {
    throw new RangeError('A grain pack needs a grain radius of at least 1 and a porosity above 0, up to 1.');
  }
  const random = seededRandom(seed);
  const data = new Uint8Array(voxelCount(dimensions));
  const grains: Grain[] = [];
  let excessPores = (1 - porosity) * data.length;
  let refused = 0;

  while (excessPores > POROSITY_TOLERANCE * data.length) {
    const radius = grainRadius * (1 + RADIUS_SPREAD * (2 * random() - 1));
    // Centres may lie outside the box, or its faces would be more porous than its middle.
    const places = Array.from({ length: PLACES_TRIED }, () => {
      const centre = dimensions.map((side) => random() * (side + grainRadius) - grainRadius / 2);
      return { centre, room: distanceToNearest(grains, centre) };
    });
    const grain = { centre: places.reduce((a, b) => (b.room > a.room ? b : a)).centre, radius };
    const covered = poresInside(grain, dimensions, data);
    const overshoots = covered.length > excessPores + POROSITY_TOLERANCE * data.length;
    if (overshoots && refused++ < MAX_REFUSED_GRAINS) continue;
    for (const index of covered) data[index] = SOLID;
    excessPores -= covered.length;
    grains.push(grain);
  }
  return { dimensions: [...dimensions], data, channels: 1, voxelSizeUm: VOXEL_SIZE_UM, warnings: [] };
}

function distanceToNearest(grains: Grain[], [x, y, z]: number[]): number {
  let nearest = Infinity;
  for (const { centre, radius } of grains) {
    nearest = Math.min(nearest, Math.sqrt(squaredDistance(centre, x, y, z)) - radius);
  }
  return nearest;
}

function squaredDistance(centre: number[], x: number, y: number, z: number): number {
  const [dx, dy, dz] = [x - centre[0], y - centre[1], z - centre[2]];
  return dx * dx + dy * dy + dz * dz;
}

function poresInside({ centre, radius }: Grain, dimensions: Dimensions, data: Uint8Array): number[] {
  const [nx, ny] = dimensions;
  const [x0, y0, z0] = centre.map((at) => Math.max(0, Math.floor(at - radius)));
  const [x1, y1, z1] = centre.map((at, axis) => Math.min(dimensions[axis], Math.ceil(at + radius)));
  const indices = [];
  for (let z = z0; z < z1; z++) {
    for (let y = y0; y < y1; y++) {
      for (let x = x0; x < x1; x++) {
        const index = (z * ny + y) * nx + x;
        const inside = squaredDistance(centre, x + 0.5, y + 0.5, z + 0.5) <= radius * radius;
        if (inside && data[index] !== SOLID) indices.push(index);
      }
    }
  }
  return indices;
}

/** A Weyl sequence through MurmurHash3's finaliser: integers only, so every engine gives the same pack. */
function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}
