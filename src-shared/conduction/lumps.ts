/** A coarse network of a conductor. Each node is a lump: connected voxels of one label, within one small cube. */
import { faceNeighbours } from '../geometry/neighbours.ts';
import type { Network } from '../microporous/network.ts';
import type { Conductor } from './conductor.ts';

const CUBE_EDGE = 4;

export interface Lumps {
  network: Network;
  /** For each pore voxel, 1 + its node. */
  labels: Int32Array;
}

/** `ends` holds the two nodes of each link. */
function networkOf(ground: number[], ends: number[], linkConductances: number[]): Network {
  const starts = new Int32Array(ground.length + 1);
  for (const node of ends) starts[node + 1]++;
  for (let node = 0; node < ground.length; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const [others, conductances] = [new Int32Array(ends.length), new Float32Array(ends.length)];
  ends.forEach((node, k) => {
    others[next[node]] = ends[k ^ 1];
    conductances[next[node]++] = linkConductances[k >> 1];
  });
  return { starts, others, conductances, ground: Float64Array.from(ground) };
}

export function lumpsOf(conductor: Conductor): Lumps {
  const { pores, area } = conductor;
  const { dimensions, pore, grey } = pores;
  const nx = dimensions[0];
  const labels = new Int32Array(pore.length);
  const [ground, ends, conductances]: number[][] = [[], [], []];
  const [members, beside] = [new Uint32Array(CUBE_EDGE ** 3), new Uint32Array(6)];

  function cubeOf(voxel: number): number {
    const z = Math.floor(voxel / area);
    const y = Math.floor((voxel - z * area) / nx);
    const x = voxel - z * area - y * nx;
    return voxel - (x % CUBE_EDGE) - (y % CUBE_EDGE) * nx - (z % CUBE_EDGE) * area;
  }

  /** Links the new lump to the earlier ones. Later ones will link themselves to it. */
  function grow(seed: number): void {
    const node = ground.push(0) - 1;
    const cube = cubeOf(seed);
    const firstLink = conductances.length;
    labels[(members[0] = seed)] = node + 1;
    for (let next = 0, count = 1; next < count; next++) {
      const voxel = members[next];
      ground[node] += conductor.ground(voxel);
      for (let k = faceNeighbours(pores, voxel, beside) - 1; k >= 0; k--) {
        const other = beside[k];
        const otherNode = labels[other] - 1;
        if (!pore[other] || otherNode === node) continue;
        if (otherNode >= 0) {
          let link = firstLink;
          while (link < conductances.length && ends[2 * link] !== otherNode) link++;
          if (link === conductances.length) {
            ends.push(otherNode, node);
            conductances.push(0);
          }
          conductances[link] += conductor.between(voxel, other);
        } else if (grey?.[other] === grey?.[seed] && cubeOf(other) === cube) {
          labels[(members[count++] = other)] = node + 1;
        }
      }
    }
  }

  for (let voxel = 0; voxel < pore.length; voxel++) if (pore[voxel] && !labels[voxel]) grow(voxel);
  return { network: networkOf(ground, ends, conductances), labels };
}
