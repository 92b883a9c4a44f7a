import { WORKGROUP_SIZE } from './wgsl.ts';

/**
 * Halo words go through a parcel buffer, since both ends may lie in one buffer, and a dispatch may not bind a
 * buffer twice if it writes to it. `list` holds the bits to flip, and then the addresses.
 */
export function transferWgsl(direction: 'pack' | 'unpack'): string {
  const move =
    direction === 'pack' ? 'parcel[k] = field[list[k + 1]];' : 'field[list[k + 1]] = parcel[k] ^ list[0];';
  return `@group(0) @binding(0) var<storage, read> list: array<i32>;
@group(0) @binding(1) var<storage, read_write> field: array<i32>;
@group(0) @binding(2) var<storage, read_write> parcel: array<i32>;

@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let k = id.y * groups.x * ${WORKGROUP_SIZE} + id.x;
  if (k < arrayLength(&parcel)) { ${move} }
}
`;
}
