import vtkImageMapper from '@kitware/vtk.js/Rendering/Core/ImageMapper';
import vtkImageSlice from '@kitware/vtk.js/Rendering/Core/ImageSlice';
import { AXES } from '../../src-shared/volume/volume.ts';
import { CHANGE_LAYERS } from './change.ts';
import { PHASE_COLOURS } from './colours.ts';
import type { Display } from './display-worker.ts';
import { imageOf } from './image-data.ts';
import type { FieldName, ViewSettings } from './settings.ts';
import { colourScale, rampStops, withRock } from './transfer.ts';
import type { Stops } from './transfer.ts';

const { rock, pore, oil, water } = PHASE_COLOURS;

function levelsAndColours(
  { frame: { layers }, change }: Display,
  field: FieldName,
): [Uint8Array, Stops<string>] {
  if (field === 'change')
    return [
      change?.levels ?? layers.pore,
      withRock(CHANGE_LAYERS.map((name, k) => [k + 1, PHASE_COLOURS[name]])),
    ];
  if (field !== 'fluids') return [layers[field] ?? layers.pore, withRock(rampStops())];
  if (!layers.water)
    return [
      layers.pore,
      [
        [0, rock],
        [255, pore],
      ],
    ];
  return [
    layers.water,
    withRock([
      [1, oil],
      [108, oil],
      [148, water],
      [255, water],
    ]),
  ];
}

/** Three orthogonal slices. */
export class SliceLayer {
  readonly mappers = AXES.map(() => vtkImageMapper.newInstance());
  readonly actors = this.mappers.map((mapper) => {
    const actor = vtkImageSlice.newInstance();
    actor.setMapper(mapper);
    actor.getProperty().setInterpolationTypeToNearest();
    actor.getProperty().setUseLookupTableScalarRange(true);
    return actor;
  });
  private shown: Uint8Array | undefined;

  update(display: Display, field: FieldName, { slices }: ViewSettings): void {
    for (const actor of this.actors) actor.setVisibility(slices.isShown);
    if (!slices.isShown) return;
    const { frame } = display;
    const [levels, stops] = levelsAndColours(display, field);
    const image = levels === this.shown ? null : imageOf(frame, levels);
    this.shown = levels;
    this.mappers.forEach((mapper, k) => {
      if (image) mapper.setInputData(image);
      mapper[(['setISlice', 'setJSlice', 'setKSlice'] as const)[k]](
        Math.round(slices.at[AXES[k]] * (frame.dimensions[k] - 1)),
      );
      this.actors[k].getProperty().setRGBTransferFunction(0, colourScale(stops));
    });
  }
}
