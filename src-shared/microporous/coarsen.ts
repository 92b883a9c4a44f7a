/** Coarser networks, by merging nodes along their strongest links. A pore then becomes one node before it joins its walls. */
import type { Network } from './network.ts';

export interface Coarsening {
  coarse: Network;
  /** For each fine node its coarse one, or −1 if it has no links. */
  groups: Int32Array;
}

/** A link is strong if it has this share of its node's strongest. */
const STRONG = 0.25;

function pairUp({ starts, others, conductances, ground }: Network): { groups: Int32Array; count: number } {
  const groups = new Int32Array(ground.length).fill(-1);
  let count = 0;
  for (let node = 0; node < groups.length; node++) {
    if (groups[node] >= 0) continue;
    let [strongest, free] = [-1, -1];
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      if (strongest < 0 || conductances[k] > conductances[strongest]) strongest = k;
      if (groups[others[k]] < 0 && (free < 0 || conductances[k] > conductances[free])) free = k;
    }
    if (strongest < 0) continue;
    if (free >= 0 && conductances[free] >= STRONG * conductances[strongest])
      groups[node] = groups[others[free]] = count++;
    else groups[node] = groups[others[strongest]];
  }
  return { groups, count };
}

function merged(fine: Network, groups: Int32Array, count: number): Network {
  const firstMember = new Int32Array(count).fill(-1);
  const nextMember = new Int32Array(groups.length);
  for (let node = groups.length - 1; node >= 0; node--) {
    if (groups[node] < 0) continue;
    nextMember[node] = firstMember[groups[node]];
    firstMember[groups[node]] = node;
  }
  const starts = new Int32Array(count + 1);
  const ground = new Float64Array(count);
  const [others, conductances] = [new Int32Array(fine.others.length), new Float32Array(fine.others.length)];
  const placeOf = new Int32Array(count).fill(-1);
  let links = 0;
  for (let group = 0; group < count; group++) {
    for (let node = firstMember[group]; node >= 0; node = nextMember[node]) {
      ground[group] += fine.ground[node];
      for (let k = fine.starts[node]; k < fine.starts[node + 1]; k++) {
        const other = groups[fine.others[k]];
        if (other === group) continue;
        if (placeOf[other] < starts[group]) others[(placeOf[other] = links++)] = other;
        conductances[placeOf[other]] += fine.conductances[k];
      }
    }
    starts[group + 1] = links;
  }
  return { starts, ground, others: others.slice(0, links), conductances: conductances.slice(0, links) };
}

/** Pairs the nodes and then the pairs, which leaves a quarter of them or fewer. Null if no node has a link. */
export function coarsen(fine: Network): Coarsening | null {
  if (fine.others.length === 0) return null;
  const first = pairUp(fine);
  const pairs = merged(fine, first.groups, first.count);
  const second = pairUp(pairs);
  const fours = second.groups.map((group) => (group < 0 ? second.count++ : group));
  return {
    coarse: merged(pairs, fours, second.count),
    groups: first.groups.map((pair) => (pair < 0 ? pair : fours[pair])),
  };
}
