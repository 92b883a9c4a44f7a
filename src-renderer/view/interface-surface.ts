import vtkImageMarchingCubes from '@kitware/vtk.js/Filters/General/ImageMarchingCubes';
import type vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import type { Frame } from '../../src-shared/frames/frame.ts';
import { imageOf } from './image-data.ts';

/** Separate triangles, three points each. */
export interface Surface {
  points: Float32Array;
  normals: Float32Array;
}

/** Gives rock the mean of the fluid beside it, so that the interface meets a wall and does not line it. */
function continuedIntoRock({ dimensions: [nx, ny] }: Frame, water: Uint8Array): Uint8Array {
  const steps = [1, -1, nx, -nx, nx * ny, -nx * ny];
  return water.map((level, cell) => {
    if (level > 0) return level;
    let [sum, count] = [0, 0];
    for (const step of steps) {
      if (!water[cell + step]) continue;
      sum += water[cell + step];
      count++;
    }
    return count > 0 ? sum / count : 255;
  });
}

/** Where oil meets water, and nowhere else. */
export function interfaceSurface(frame: Frame, water: Uint8Array): Surface {
  const cubes = vtkImageMarchingCubes.newInstance({ contourValue: 128.5, computeNormals: true });
  cubes.setInputData(imageOf(frame, continuedIntoRock(frame, water)));
  const mesh = cubes.getOutputData() as vtkPolyData;
  const points = mesh.getPoints().getData();
  const normals = mesh.getPointData().getNormals()?.getData() ?? [];
  const [nx, ny] = frame.dimensions;

  const kept: number[] = [];
  for (let first = 0; first < points.length; first += 9) {
    const [x, y, z] = [0, 1, 2].map((axis) =>
      Math.floor(
        (points[first + axis] + points[first + 3 + axis] + points[first + 6 + axis]) / 3 / frame.factor,
      ),
    );
    if (water[x + nx * (y + ny * z)] > 0) kept.push(first);
  }
  const pick = (values: ArrayLike<number>): Float32Array =>
    new Float32Array(9 * kept.length).map((_, k) => values[kept[Math.floor(k / 9)] + (k % 9)]);
  return { points: pick(points), normals: pick(normals) };
}
