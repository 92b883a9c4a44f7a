import vtkCamera from '@kitware/vtk.js/Rendering/Core/Camera';

/** A camera, and the views that look through it. */
export class CameraLink {
  // Without perspective, one scale bar holds at every depth.
  readonly camera = vtkCamera.newInstance({ parallelProjection: true });
  readonly views = new Set<{ follow(): void }>();
  /** The size of the sample that the camera was last fitted to. */
  framed = '';

  /** Redraws every view but the one that moved the camera. */
  moved(by: object): void {
    for (const view of this.views) if (view !== by) view.follow();
  }

  dispose(): void {
    this.camera.delete();
  }
}
