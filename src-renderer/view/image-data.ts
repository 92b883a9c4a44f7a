import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import type { Frame } from '../../src-shared/frames/frame.ts';

/** World coordinates are the sample's voxels, with its corner at the origin. */
export function imageOf(
  { dimensions, factor }: Frame,
  values: Uint8Array,
  numberOfComponents = 1,
): vtkImageData {
  const image = vtkImageData.newInstance();
  image.setDimensions(dimensions);
  image.setSpacing([factor, factor, factor]);
  image.setOrigin([factor / 2, factor / 2, factor / 2]);
  const scalars = vtkDataArray.newInstance({ name: 'levels', values, numberOfComponents });
  // A fixed range spares a pass over the data, and keeps a uniform component from having none.
  for (let component = 0; component < numberOfComponents; component++)
    scalars.setRange({ min: 0, max: 255 }, component);
  image.getPointData().setScalars(scalars);
  return image;
}
