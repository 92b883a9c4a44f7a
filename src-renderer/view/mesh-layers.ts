import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import type { Dimensions } from '../../src-shared/volume/volume.ts';
import { PHASE_COLOURS, rgb } from './colours.ts';
import type { Surface } from './interface-surface.ts';

class MeshLayer {
  readonly actor = vtkActor.newInstance();
  readonly mapper = vtkMapper.newInstance({ scalarVisibility: false });

  constructor() {
    this.actor.setMapper(this.mapper);
  }
}

/** The interface between the fluids. */
export class SurfaceLayer extends MeshLayer {
  private shown: Surface | null = null;

  update(surface: Surface | null): void {
    this.actor.setVisibility(surface !== null && surface.points.length > 0);
    if (!surface || surface === this.shown) return;
    this.shown = surface;
    const mesh = vtkPolyData.newInstance();
    mesh.getPoints().setData(surface.points, 3);
    mesh
      .getPointData()
      .setNormals(
        vtkDataArray.newInstance({ name: 'Normals', values: surface.normals, numberOfComponents: 3 }),
      );
    // Each cell is its count of points, and then their numbers.
    mesh
      .getPolys()
      .setData(
        new Uint32Array((surface.points.length / 9) * 4).map((_, k) => (k % 4 === 0 ? 3 : k - 1 - (k >> 2))),
      );
    this.mapper.setInputData(mesh);
    this.actor.getProperty().setColor(...rgb(PHASE_COLOURS.surface));
    this.actor.getProperty().setAmbient(0.3);
    this.actor.getProperty().setDiffuse(0.75);
  }
}

/** The edges of the sample. */
export class BoxLayer extends MeshLayer {
  update(sides: Dimensions, colour: string): void {
    const corners = Array.from({ length: 8 }, (_, corner) => corner);
    const box = vtkPolyData.newInstance();
    box
      .getPoints()
      .setData(
        Float32Array.from(
          corners.flatMap((corner) => sides.map((side, axis) => side * ((corner >> axis) & 1))),
        ),
        3,
      );
    box
      .getLines()
      .setData(
        Uint32Array.from(
          corners.flatMap((corner) =>
            [1, 2, 4].flatMap((bit) => (corner & bit ? [] : [2, corner, corner | bit])),
          ),
        ),
      );
    this.mapper.setInputData(box);
    this.actor.getProperty().setColor(...rgb(colour));
    this.actor.getProperty().setLighting(false);
  }
}
