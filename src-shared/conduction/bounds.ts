/**
 * Proves, in FP64, how near a potential comes to the true conductance G under a potential difference of 1.
 * The power P of any trial potential is at least G (Dirichlet's principle). P − G is the least power of any current
 * that drains the trial's imbalance to the electrodes (Thomson's), and so no more than that of draining it down a tree.
 */
import { faceNeighbours } from '../geometry/neighbours.ts';
import type { Conductor } from './conductor.ts';

export interface Bounds {
  low: number;
  high: number;
}

/** Each voxel but those on an electrode comes after its parent, whose place in `order` is its entry in `parents`. */
interface Tree {
  order: Uint32Array;
  parents: Int32Array;
}

/** Breadth first. An open pore is filled as soon as it is met, so that its own currents stay out of the micropores. */
function growTree(conductor: Conductor): Tree {
  const { pores, area } = conductor;
  const { grey } = pores;
  const waiting = pores.pore.slice();
  const [order, parents] = [new Uint32Array(pores.count), new Int32Array(pores.count)];
  const [beside, inPore] = [new Uint32Array(6), new Uint32Array(6)];
  let [length, filled] = [0, 0];
  function enter(voxel: number, parent: number): void {
    waiting[voxel] = 0;
    order[length] = voxel;
    parents[length++] = parent;
  }
  function fillPores(): void {
    for (; grey && filled < length; filled++) {
      if (grey[order[filled]]) continue;
      for (let k = faceNeighbours(pores, order[filled], inPore) - 1; k >= 0; k--)
        if (waiting[inPore[k]] && !grey[inPore[k]]) enter(inPore[k], filled);
    }
  }
  for (const start of [0, waiting.length - area])
    for (let voxel = start; voxel < start + area; voxel++) if (waiting[voxel]) enter(voxel, -1);
  fillPores();
  for (let next = 0; next < length; next++) {
    for (let k = faceNeighbours(pores, order[next], beside) - 1; k >= 0; k--) {
      if (!waiting[beside[k]]) continue;
      enter(beside[k], next);
      fillPores();
    }
  }
  return { order, parents };
}

/** `imbalances` gets the net current into each voxel. */
function powerOf(conductor: Conductor, potentials: Float32Array, imbalances: Float32Array): number {
  const { pores } = conductor;
  const { pore } = pores;
  const beside = new Uint32Array(6);
  let power = 0;
  for (let voxel = 0; voxel < pore.length; voxel++) {
    if (!pore[voxel]) continue;
    const potential = potentials[voxel];
    let inflow = conductor.supply(voxel) - conductor.ground(voxel) * potential;
    power += conductor.endPower(voxel, potential);
    for (let k = faceNeighbours(pores, voxel, beside) - 1; k >= 0; k--) {
      if (!pore[beside[k]]) continue;
      const rise = potentials[beside[k]] - potential;
      const current = conductor.between(voxel, beside[k]) * rise;
      inflow += current;
      // Each face is met from both its sides.
      power += (current * rise) / 2;
    }
    imbalances[voxel] = inflow;
  }
  return power;
}

/** The function that it returns takes a potential for each voxel. */
export function conductanceBounds(conductor: Conductor): (potentials: Float32Array) => Bounds {
  const { order, parents } = growTree(conductor);
  const imbalances = new Float32Array(conductor.pores.pore.length);
  const drained = new Float64Array(order.length);
  return (potentials) => {
    const high = powerOf(conductor, potentials, imbalances);
    let excess = 0;
    drained.fill(0);
    for (let place = order.length - 1; place >= 0; place--) {
      const voxel = order[place];
      const parent = parents[place];
      const current = drained[place] + imbalances[voxel];
      if (parent >= 0) drained[parent] += current;
      excess +=
        current ** 2 / (parent < 0 ? conductor.ground(voxel) : conductor.between(voxel, order[parent]));
    }
    return { low: Math.max(0, high - excess), high };
  };
}
