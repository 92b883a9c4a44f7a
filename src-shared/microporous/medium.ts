/**
 * Open and microporous voxels as one network, for a viscosity of 1. Links that touch a microporous voxel are
 * Darcy's law by finite volumes. Those between open voxels only imitate the lattice, to speed it up.
 */
import { D3Q19 } from '../../shaders/lattices/d3q19.ts';
import { lengthSquared } from '../../shaders/lattices/lattice.ts';
import type { Offset } from '../../shaders/lattices/lattice.ts';
import { findClusters } from '../geometry/clusters.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { faceNeighbours, neighbourAlong } from '../geometry/neighbours.ts';
import type { GreyClass } from '../volume/microporosity.ts';
import { Multigrid } from './multigrid.ts';
import { buildNetwork } from './network.ts';
import type { Network } from './network.ts';

export type GreyPores = SpanningPores & { grey: Uint8Array };

export const hasGrey = (pores: SpanningPores): pores is GreyPores => pores.grey !== undefined;

export interface Medium {
  pores: GreyPores;
  /** 1 where a voxel is open pore. */
  open: Uint8Array;
  /** For each open voxel its cluster, counted from 1. */
  bodies: Int32Array;
  /** Open voxels are the first nodes. */
  openCount: number;
  voxels: Uint32Array;
  nodes: Int32Array;
  network: Network;
  /** Of the face between two voxels, if either is microporous; otherwise 0. */
  seepage(voxel: number, other: number): number;
  /** Between a microporous voxel and an end face that it lies on; 0 for any other voxel. */
  endSeepage(voxel: number): number;
}

/** Fluid that leaves a wall at speed u raises the pressure in the open voxel there by 2 μ u: its viscous stress. */
const OPEN_VOXEL_RESISTANCE = 2;

/** More than the lattice carries between two voxels that share only an edge. Too much is safe, and too little is not. */
const EDGE_CONDUCTANCE = 0.1;

const EDGES = D3Q19.velocities.filter((offset) => lengthSquared(offset) === 2);

/** The two steps through faces that make up each step across an edge. */
const DETOURS = EDGES.map((edge) =>
  [0, 1, 2]
    .filter((k) => edge[k] !== 0)
    .map((k): Offset => [k === 0 ? edge[0] : 0, k === 1 ? edge[1] : 0, k === 2 ? edge[2] : 0]),
);

/**
 * Open pore has no class. Its voxel's own resistance is taken off that of the half voxel of rock beside it, which
 * leaves some up to k = 0.2.
 */
function faceConductance(a: GreyClass | undefined, b: GreyClass | undefined): number {
  const half = (one: GreyClass | undefined): number => (one ? 0.5 / one.permeability : 0);
  const resistance = half(a) + half(b);
  if (a && b) return 1 / resistance;
  return a || b ? 1 / Math.max(resistance - OPEN_VOXEL_RESISTANCE, resistance / 8) : 0;
}

/** How many end faces a voxel lies on. */
function endsAt({ dimensions: [nx, ny], pore }: SpanningPores, voxel: number): number {
  return Number(voxel < nx * ny) + Number(voxel >= pore.length - nx * ny);
}

type Numbering = Pick<Medium, 'pores' | 'open' | 'openCount' | 'voxels' | 'nodes'>;

/** The solution of −∇²g = 1 with g = 0 on walls, which is an open voxel's permeability in a straight duct. */
async function ductPermeabilities(
  { pores, open, openCount, voxels, nodes }: Numbering,
  pause: () => Promise<void>,
): Promise<Float64Array> {
  const found = new Uint32Array(6);
  const poisson = new Multigrid(
    buildNetwork(openCount, (node, link) => {
      const voxel = voxels[node];
      let walls = 6 - endsAt(pores, voxel);
      for (let k = faceNeighbours(pores, voxel, found) - 1; k >= 0; k--) {
        if (!open[found[k]]) continue;
        walls--;
        if (found[k] !== voxel) link(nodes[found[k]], 1);
      }
      return 2 * walls;
    }),
  );
  poisson.inflows.fill(1);
  await poisson.solve(1e-3, pause);
  // A voxel with walls all round has the least that there can be.
  return poisson.pressures.map((value) => Math.max(value, 1 / 12));
}

function numbered(pores: GreyPores): Numbering {
  const { pore, grey } = pores;
  const open = pore.map((isPore, voxel) => (grey[voxel] ? 0 : isPore));
  const voxels = new Uint32Array(pores.count);
  const nodes = new Int32Array(pore.length).fill(-1);
  let count = 0;
  for (let voxel = 0; voxel < pore.length; voxel++) if (open[voxel]) voxels[(nodes[voxel] = count++)] = voxel;
  const openCount = count;
  for (let voxel = 0; voxel < pore.length; voxel++)
    if (pore[voxel] && grey[voxel]) voxels[(nodes[voxel] = count++)] = voxel;
  return { pores, open, openCount, voxels, nodes };
}

export async function mediumOf(
  pores: GreyPores,
  classes: GreyClass[],
  pause: () => Promise<void>,
): Promise<Medium> {
  const { pore, grey } = pores;
  const numbering = numbered(pores);
  const { open, voxels, nodes } = numbering;
  const bodies = findClusters(pores, open, 1).labels;
  const kinds = [undefined, ...classes];
  const faces = kinds.map((a) => Float32Array.from(kinds, (b) => faceConductance(a, b)));
  const ends = Float64Array.from(kinds, (one) => 2 * (one?.permeability ?? 0));
  const seepage = (voxel: number, other: number): number =>
    pore[voxel] && pore[other] ? faces[grey[voxel]][grey[other]] : 0;
  const endSeepage = (voxel: number): number => pore[voxel] * ends[grey[voxel]];

  const ducts = await ductPermeabilities(numbering, pause);
  const found = new Uint32Array(6);
  const network = buildNetwork(voxels.length, (node, link) => {
    const voxel = voxels[node];
    for (let k = faceNeighbours(pores, voxel, found) - 1; k >= 0; k--) {
      const other = found[k];
      if (!pore[other] || other === voxel) continue;
      link(
        nodes[other],
        open[voxel] && open[other] ? (ducts[node] + ducts[nodes[other]]) / 2 : seepage(voxel, other),
      );
    }
    if (!open[voxel]) return endsAt(pores, voxel) * endSeepage(voxel);
    for (let k = 0; k < EDGES.length; k++) {
      const other = neighbourAlong(pores, voxel, EDGES[k]);
      if (other < 0 || bodies[other] !== bodies[voxel]) continue;
      if (!DETOURS[k].some((step) => open[neighbourAlong(pores, voxel, step)]))
        link(nodes[other], EDGE_CONDUCTANCE);
    }
    return endsAt(pores, voxel) * 2 * ducts[node];
  });
  return { ...numbering, bodies, network, seepage, endSeepage };
}
