interface Window {
  /** Only in the desktop application. */
  desktop?: import('../src-shared/workbench/commands.ts').DesktopBridge;
}

declare module '@kitware/vtk.js/Rendering/Profiles/*';

declare module '@kitware/vtk.js/Filters/General/ImageMarchingCubes' {
  import type { vtkAlgorithm } from '@kitware/vtk.js/interfaces';

  const vtkImageMarchingCubes: {
    newInstance(values: { contourValue: number; computeNormals: boolean }): vtkAlgorithm;
  };
  export default vtkImageMarchingCubes;
}
