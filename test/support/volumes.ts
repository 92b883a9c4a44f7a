/** A volume of 5 µm voxels, from the value at each. */
export function volumeOf([nx, ny, nz], valueAt) {
  const data = Float32Array.from({ length: nx * ny * nz }, (_, k) =>
    valueAt(k % nx, Math.floor(k / nx) % ny, Math.floor(k / nx / ny)),
  );
  return { dimensions: [nx, ny, nz], data, channels: 1, voxelSizeUm: 5, warnings: [] };
}
