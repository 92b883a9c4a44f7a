import '@kitware/vtk.js/Rendering/Profiles/Geometry';
import '@kitware/vtk.js/Rendering/Profiles/Volume';
import vtkPlane from '@kitware/vtk.js/Common/DataModel/Plane';
import vtkGenericRenderWindow from '@kitware/vtk.js/Rendering/Misc/GenericRenderWindow';
import { AXES } from '../../src-shared/volume/volume.ts';
import type { Dimensions } from '../../src-shared/volume/volume.ts';
import { annotate } from './annotations.ts';
import { CameraLink } from './camera-link.ts';
import { rgb, SCENERY } from './colours.ts';
import type { Rgb } from './colours.ts';
import type { Display } from './display-worker.ts';
import { BoxLayer, SurfaceLayer } from './mesh-layers.ts';
import { fieldIn } from './settings.ts';
import type { ViewSettings } from './settings.ts';
import { SliceLayer } from './slice-layer.ts';
import { VolumeLayer } from './volume-layer.ts';

export interface Shown {
  display: Display;
  settings: ViewSettings;
  voxelSizeUm: number | null;
  caption: string;
  isDark: boolean;
}

/** Gives a context back at once. Left to the garbage collector, it would count against the browser's limit. */
function release(context: WebGL2RenderingContext | null | undefined): void {
  context?.getExtension('WEBGL_lose_context')?.loseContext();
}

/**
 * A 3D view. A browser allows only a few WebGL contexts, so one view serves for the life of the page, and linked
 * views are disposed of.
 */
export class Scene {
  /** How long the last picture took. */
  static drawingMs = 0;
  private static only: Scene | undefined;
  readonly element = document.createElement('div');
  private readonly notes = document.createElement('canvas');
  private readonly window = vtkGenericRenderWindow.newInstance({ listenWindowResize: false });
  private readonly renderer = this.window.getRenderer();
  private readonly link: CameraLink;
  private readonly camera: CameraLink['camera'];
  private readonly resizing: ResizeObserver;
  private readonly volume = new VolumeLayer();
  private readonly slices = new SliceLayer();
  private readonly surface = new SurfaceLayer();
  private readonly box = new BoxLayer();
  private readonly plane = vtkPlane.newInstance();
  private shown: Shown | null = null;
  private drawnSize = '';

  static get(): Scene {
    return (Scene.only ??= new Scene(new CameraLink()));
  }

  constructor(link: CameraLink) {
    const trial = document.createElement('canvas').getContext('webgl2');
    if (!trial)
      throw new Error('This browser has no WebGL 2, which the 3D view needs. Check its graphics settings.');
    release(trial);
    this.link = link;
    this.camera = link.camera;
    link.views.add(this);
    this.element.className = 'scene';
    this.window.setContainer(this.element);
    // The keyboard is handled by the page, and Tab must be able to leave.
    this.element.removeAttribute('tabindex');
    this.element.append(this.notes);
    this.renderer.setActiveCamera(this.camera);
    for (const actor of [this.box.actor, this.surface.actor, ...this.slices.actors])
      this.renderer.addViewProp(actor);
    this.renderer.addVolume(this.volume.actor);
    const turned = (): void => {
      this.annotate();
      link.moved(this);
    };
    this.window.getInteractor().onAnimation(turned);
    this.window.getInteractor().onEndAnimation(turned);
    this.resizing = new ResizeObserver(() => {
      if (this.shown && this.element.clientHeight > 0 && this.size !== this.drawnSize) this.render();
    });
    this.resizing.observe(this.element);
  }

  dispose(): void {
    this.shown = null;
    this.link.views.delete(this);
    this.resizing.disconnect();
    const context = this.element.querySelector('canvas')?.getContext('webgl2');
    const interactor = this.window.getInteractor();
    const { volume, surface, box, slices } = this;
    const owned = [
      interactor.getInteractorStyle(),
      ...[volume, surface, box].flatMap(({ actor, mapper }) => [actor, mapper]),
      ...slices.actors,
      ...slices.mappers,
      this.plane,
      this.renderer,
      this.window.getRenderWindow(),
    ];
    // It would end a drag by drawing once more, into a window that is gone.
    interactor.disable();
    for (const object of [this.window, interactor, ...owned]) object.delete();
    release(context);
  }

  /** Draws again, after another view has moved the camera. */
  follow(): void {
    if (this.shown) this.render();
  }

  private get size(): string {
    return `${this.element.clientWidth} ${this.element.clientHeight}`;
  }

  /** Null hides the view. The camera stays where it is unless the sample's size changes. */
  show(shown: Shown | null): void {
    this.shown = shown;
    this.element.hidden = shown === null;
    if (!shown) return;
    const { display, settings, isDark } = shown;
    const field = fieldIn(display.frame, settings);
    const sides = display.frame.sampleDimensions;
    const scenery = SCENERY[isDark ? 'dark' : 'light'];
    this.renderer.setBackground(...rgb(scenery.background));
    this.box.update(sides, scenery.frame);
    this.volume.update(display, field, settings);
    this.slices.update(display, field, settings);
    this.surface.update(settings.showsInterface ? display.surface : null);
    this.clip(sides, settings.clip);
    if (sides.join() === this.link.framed) this.render();
    else this.resetCamera();
  }

  resetCamera(): void {
    if (!this.shown) return;
    const sides = this.shown.display.frame.sampleDimensions;
    const size = Math.hypot(...sides);
    const centre = sides.map((side) => side / 2) as Rgb;
    this.link.framed = sides.join();
    this.camera.setFocalPoint(...centre);
    // A flat sample, such as a micromodel, is seen nearer to face on.
    const isThin = (axis: number): boolean => sides.every((side, k) => k === axis || side > 3 * sides[axis]);
    const away = [1.5, 1, 0.75].map((share, axis) => (isThin(axis) ? 4 : share));
    this.camera.setPosition(...(centre.map((middle, axis) => middle + away[axis] * size) as Rgb));
    this.camera.setViewUp(0, 0, 1);
    this.camera.setParallelScale(
      0.5 * size * Math.max(1, this.element.clientHeight / (this.element.clientWidth || 1)),
    );
    this.render();
    this.link.moved(this);
  }

  /** Angles are in degrees. */
  move({ azimuth = 0, elevation = 0, zoom = 1 }): void {
    this.camera.azimuth(azimuth);
    this.camera.elevation(elevation);
    this.camera.orthogonalizeViewUp();
    this.camera.zoom(zoom);
    this.render();
    this.link.moved(this);
  }

  picture(): HTMLCanvasElement {
    const picture = Object.assign(document.createElement('canvas'), {
      width: this.notes.width,
      height: this.notes.height,
    });
    // WebGL keeps what it drew only until the page is next painted.
    this.render();
    for (const layer of this.element.querySelectorAll('canvas'))
      picture.getContext('2d')?.drawImage(layer, 0, 0, picture.width, picture.height);
    return picture;
  }

  private clip(sides: Dimensions, { isOn, axis, at }: ViewSettings['clip']): void {
    const along = (value: (side: number) => number): Rgb =>
      AXES.map((one, k) => (one === axis ? value(sides[k]) : 0)) as Rgb;
    this.plane.setOrigin(along((side) => at * side));
    this.plane.setNormal(along(() => -1));
    for (const mapper of [this.volume.mapper, this.surface.mapper, ...this.slices.mappers]) {
      if (isOn) mapper.addClippingPlane(this.plane);
      else mapper.removeAllClippingPlanes();
    }
  }

  private render(): void {
    this.renderer.resetCameraClippingRange();
    this.renderer.updateLightsGeometryToFollowCamera();
    const begun = performance.now();
    this.drawnSize = this.size;
    this.window.resize();
    this.annotate();
    // Drawing goes on after the calls return, and holds up the screen's next frames until it is done.
    requestAnimationFrame(() => requestAnimationFrame(() => (Scene.drawingMs = performance.now() - begun)));
  }

  private annotate(): void {
    if (!this.shown) return;
    const { display, settings, voxelSizeUm, caption, isDark } = this.shown;
    // Its rows are the screen's right and up, in world coordinates.
    const view = this.camera.getViewMatrix();
    annotate(this.notes, {
      frame: display.frame,
      field: fieldIn(display.frame, settings),
      settings,
      voxelSizeUm,
      caption,
      voxelsPerPixel: (2 * this.camera.getParallelScale()) / this.element.clientHeight,
      axes: AXES.map((_, k) => [view[k], view[4 + k]]),
      ink: SCENERY[isDark ? 'dark' : 'light'].ink,
    });
  }
}
