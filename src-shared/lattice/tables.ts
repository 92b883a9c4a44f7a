import type { Field } from '../../shaders/language/field.ts';
import type { Model } from '../../shaders/models/model.ts';
import type { GhostClass, GhostField } from '../../shaders/walls/ghosts.ts';
import { stridesOf } from '../backends/backend.ts';
import type { SlabMemory, Strides } from '../backends/backend.ts';
import { neighbourAlong } from '../geometry/neighbours.ts';
import { recentPlanes, SITE_KINDS } from './plane-scanner.ts';
import type { PlaneScanner } from './plane-scanner.ts';
import type { Slab } from './pore-lattice.ts';
import { sourcePlane } from './domain.ts';
import { normalDistances } from './wall-normal.ts';

/** One slab's view of the domain: the site number at each position of a plane. */
export interface SlabSites {
  scanner: PlaneScanner;
  slab: Slab;
  numbers: (z: number) => Int32Array;
}

const voidSiteOf = (slab: Slab): number => slab.extents.sites.count - 1;

export function slabSites(scanner: PlaneScanner, slab: Slab): SlabSites {
  const numbers = recentPlanes(2 * scanner.lattice.reach + 2, (z) => {
    // Solid that has no ghost gets a number past the cells, but not that of the void site.
    const plane = new Int32Array(scanner.area).fill(voidSiteOf(slab) - 1);
    for (const kind of SITE_KINDS) {
      const positions = scanner.sites(z)[kind];
      const { first } = slab.range(kind, z);
      for (let k = 0; k < positions.length; k++) plane[positions[k]] = first + k;
    }
    scanner.fillCopies(plane);
    return plane;
  });
  return { scanner, slab, numbers };
}

/** For each cell of plane z, the site along each moving direction. */
export function planeLinks({ scanner, slab, numbers }: SlabSites, z: number): Int32Array {
  const { first, end } = slab.range('cells', z);
  const width = scanner.lattice.moving.length;
  const links = new Int32Array((end - first) * width);
  const { cells } = scanner.sites(z);
  for (const i of scanner.lattice.moving) {
    const plane = numbers(z + scanner.lattice.velocities[i][2]);
    const step = scanner.steps[i];
    for (let k = 0; k < cells.length; k++) links[k * width + i - 1] = plane[cells[k] + step];
  }
  scanner.lattice.passes?.forEach((passed, i) => {
    for (let row = -1; passed.length > 0 && row < cells.length * width - 1; row += width) {
      const solid = passed.find((over) => links[row + over] >= slab.extents.cells.count);
      if (solid !== undefined) links[row + i] = links[row + solid];
    }
  });
  const { bodies } = scanner.domain;
  if (bodies) {
    scanner.eachCell(z, (voxel, k) => {
      for (const i of scanner.lattice.moving) {
        const body = bodies[neighbourAlong(scanner.domain, voxel, scanner.lattice.velocities[i])];
        if (body && body !== bodies[voxel]) links[k * width + i - 1] = voidSiteOf(slab) - 1;
      }
    });
  }
  return links.fill(voidSiteOf(slab), cells.length * width);
}

/** The addresses that `streamByLinks` would work out. */
function slotsFrom(
  links: Int32Array,
  first: number,
  { scanner, slab }: SlabSites,
  [perBlock, perLane, perComponent]: Strides,
  width: number,
): Int32Array {
  const [stride, opposite] = [scanner.lattice.moving.length, Int32Array.from(scanner.lattice.opposite)];
  const cellsEnd = slab.extents.cells.count;
  const slots = new Int32Array((links.length / stride) * width);
  const addressOf = (site: number): number => Math.imul(site >> 2, perBlock) + Math.imul(site & 3, perLane);
  for (let row = 0, slot = 0, site = first; row < links.length; row += stride, site++) {
    const own = addressOf(site);
    for (let i = 1; i <= width; i++) {
      const back = opposite[i];
      const upstream = links[row + back - 1];
      slots[slot++] =
        upstream < cellsEnd ? addressOf(upstream) + back * perComponent : own + i * perComponent;
    }
  }
  return slots;
}

/** What scales the wetting condition of a solid voxel. z may lie in an end wall. Sealed sides are always neutral. */
export type WallFactor = (x: number, y: number, z: number, tilt: number) => number;

function writeGhosts(
  { scanner, slab, numbers }: SlabSites,
  ghosts: GhostClass,
  z: number,
  memory: SlabMemory,
  factorAt?: WallFactor,
): void {
  const { first, end } = slab.range(ghosts.extent, z);
  const width = ghosts.sources.components;
  const sources = new Int32Array((end - first) * width).fill(voidSiteOf(slab));
  const shape = new Float32Array((end - first) * 2);
  const poreAround = scanner.around(z, scanner.pore);
  const normalDistance = normalDistances(scanner, z);
  // Ghosts in a halo plane are copied from their owner, and need no sources.
  const isCopied = (z < slab.from || z >= slab.to) && sourcePlane(scanner.domain, z) !== null;
  (isCopied ? [] : scanner.sites(z)[ghosts.extent]).forEach((position, k) => {
    const directions = scanner.sourcesOf(position, poreAround);
    directions.forEach((i, n) => {
      sources[k * width + n] = numbers(z + scanner.lattice.velocities[i][2])[position + scanner.steps[i]];
    });
    shape[2 * k] = 1 / directions.length;
    const place = scanner.placeOf(position);
    if (place === null) return;
    const { distance, tilt } = normalDistance(position, directions);
    const factor = factorAt ? factorAt(...place, z, tilt) : Number(sourcePlane(scanner.domain, z) !== null);
    shape[2 * k + 1] = factor * distance;
  });
  memory.write(ghosts.sources, first, sources);
  memory.write(ghosts.shape, first, shape);
}

/** A solid voxel, or null in a sealed side. */
export type GhostValues = (place: [x: number, y: number, z: number] | null) => number[];

export function writeGhostValues(
  { scanner, slab }: SlabSites,
  fields: GhostField,
  memory: SlabMemory,
  valuesAt: GhostValues,
): void {
  const { reach } = scanner.lattice;
  for (let z = slab.from - reach; z < slab.to + reach; z++) {
    for (const [extent, field] of Object.entries(fields) as [keyof GhostField, Field][]) {
      const values = [...scanner.sites(z)[extent]].flatMap((position) => {
        const place = scanner.placeOf(position);
        return valuesAt(place && [...place, z]);
      });
      memory.write(field, slab.range(extent, z).first, Float32Array.from(values));
    }
  }
}

/** Fills a slab's geometry tables, a plane at a time. */
export function writeTables(
  sites: SlabSites,
  { links, slots, ghosts }: Model['tables'],
  memory: SlabMemory,
  factorAt?: WallFactor,
): void {
  const { slab, scanner } = sites;
  const { reach } = scanner.lattice;
  for (let z = slab.from - reach; z < slab.to + reach; z++) {
    for (const ghostClass of ghosts ?? []) writeGhosts(sites, ghostClass, z, memory, factorAt);
    if (z < slab.from || z >= slab.to || !(links ?? slots)) continue;
    const { first } = slab.range('cells', z);
    const neighbours = planeLinks(sites, z);
    if (links) memory.write(links, first, neighbours);
    if (slots)
      memory.write(
        slots.table,
        first,
        slotsFrom(neighbours, first, sites, stridesOf(memory, slots.populations), slots.table.components),
      );
  }
}
