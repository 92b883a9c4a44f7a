import { cropDimensions } from '../volume/crop.ts';
import { voxelCount } from '../volume/volume.ts';
import type { Crop, Dimensions, PoreMask } from '../volume/volume.ts';

/** Each voxel of a box takes the value of the coarse cell that it lies in. */
export function magnified(
  coarse: Dimensions,
  values: Uint8Array,
  factor: number,
  [nx, ny, nz]: Dimensions,
): Uint8Array {
  const fine = new Uint8Array(nx * ny * nz);
  const columns = Int32Array.from({ length: nx }, (_, x) => x / factor);
  for (let z = 0, voxel = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      const row = coarse[0] * (Math.floor(y / factor) + coarse[1] * Math.floor(z / factor));
      for (let x = 0; x < nx; x++) fine[voxel++] = values[row + columns[x]];
    }
  }
  return fine;
}

export function cropped({ dimensions: [nx, ny], pore, grey }: PoreMask, crop: Crop): PoreMask {
  const dimensions = cropDimensions(crop);
  const partOf = (values: Uint8Array): Uint8Array => {
    const part = new Uint8Array(voxelCount(dimensions));
    for (let z = crop.z[0], at = 0; z < crop.z[1]; z++) {
      for (let y = crop.y[0]; y < crop.y[1]; y++, at += dimensions[0]) {
        const row = nx * (y + ny * z);
        part.set(values.subarray(row + crop.x[0], row + crop.x[1]), at);
      }
    }
    return part;
  };
  return { dimensions, pore: partOf(pore), ...(grey && { grey: partOf(grey) }) };
}
