import type { Box } from './connectivity.ts';

/** Voxels join through their faces, and across looped sides. */
export interface Clusters {
  /** For each voxel its cluster, counted from 1 in order of first voxel; 0 outside all of them. */
  labels: Int32Array;
  /** In voxels, by label. The first is 0. */
  sizes: number[];
}

/** Sets of whole numbers, each known by its least member. */
export class DisjointSets {
  private readonly parents: number[] = [];

  add(): number {
    return this.parents.push(this.parents.length) - 1;
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  /** False if they were one set already. */
  join(one: number, other: number): boolean {
    const a = this.find(one);
    const b = this.find(other);
    this.parents[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }
}

/** The clusters of the voxels that hold `mark`. It works on runs along x, which are far fewer than voxels. */
export function findClusters(
  { dimensions: [nx, ny, nz], looped }: Box,
  marks: Uint8Array,
  mark: number,
): Clusters {
  const sets = new DisjointSets();
  const starts: number[] = [];
  const ends: number[] = [];
  const firstRun = new Uint32Array(ny * nz + 1);

  function joinRows(row: number, earlier: number): void {
    const offset = (row - earlier) * nx;
    for (let a = firstRun[row], b = firstRun[earlier]; a < firstRun[row + 1] && b < firstRun[earlier + 1];) {
      if (starts[a] < ends[b] + offset && starts[b] + offset < ends[a]) sets.join(a, b);
      if (ends[a] < ends[b] + offset) a++;
      else b++;
    }
  }

  for (let row = 0; row < ny * nz; row++) {
    const rowEnd = (row + 1) * nx;
    for (let voxel = row * nx; voxel < rowEnd; voxel++) {
      if (marks[voxel] !== mark) continue;
      sets.add();
      starts.push(voxel);
      while (voxel < rowEnd && marks[voxel] === mark) voxel++;
      ends.push(voxel);
    }
    firstRun[row + 1] = starts.length;
    if (looped[0] && marks[row * nx] === mark && marks[rowEnd - 1] === mark)
      sets.join(firstRun[row], starts.length - 1);
    if (row % ny > 0) joinRows(row, row - 1);
    if (looped[1] && row % ny === ny - 1) joinRows(row, row - ny + 1);
    if (row >= ny) joinRows(row, row - ny);
  }

  const labels = new Int32Array(marks.length);
  const sizes = [0];
  for (let run = 0; run < starts.length; run++) {
    const root = sets.find(run);
    const label = root === run ? sizes.push(0) - 1 : labels[starts[root]];
    sizes[label] += ends[run] - starts[run];
    for (let voxel = starts[run]; voxel < ends[run]; voxel++) labels[voxel] = label;
  }
  return { labels, sizes };
}

/** The labels of the clusters that touch plane z. */
export function clustersOnPlane({ dimensions: [nx, ny] }: Box, { labels }: Clusters, z: number): Set<number> {
  const found = new Set<number>();
  for (let voxel = z * nx * ny; voxel < (z + 1) * nx * ny; voxel++)
    if (labels[voxel]) found.add(labels[voxel]);
  return found;
}
