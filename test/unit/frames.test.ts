import { expect, test } from 'vitest';
import { Camera } from '../../src-shared/frames/camera.ts';
import { DisplayGrid } from '../../src-shared/frames/display-grid.ts';
import { decodeFrame } from '../../src-shared/frames/frame.ts';
import { spanningAlong } from '../../src-shared/geometry/orientation.ts';
import { listModels } from '../../src-shared/models/catalogue.ts';
import { studyForms } from '../../src-shared/studies/form.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';

test('a long sample is averaged over cubes, its short last cube included', async () => {
  const mask = maskOf([301, 2, 2], (x, y) => x > 100 && y < 1);
  const grid = new DisplayGrid(mask);
  expect([grid.factor, grid.dimensions]).toEqual([2, [151, 1, 1]]);
  expect([49, 50, 150].map((cell) => grid.poreLevels()[cell])).toEqual([0, 128, 128]);
  const means = await grid.means(async (visit) =>
    mask.pore.forEach((isPore, voxel) => isPore && visit(voxel, voxel % 301)),
  );
  expect([means[50], means[150]]).toEqual([100.5, 300]);
});

test.each(['x', 'y', 'z'])('a frame of a flow along %s is in the axes of the image', async (axis) => {
  const mask = maskOf([4, 5, 6], (x, y, z) => !(x < 1 && y < 2 && z < 3));
  const pores = spanningAlong(mask, axis, 'sealed');
  const area = pores.dimensions[0] * pores.dimensions[1];
  const read = async (visit) =>
    pores.pore.forEach((isPore, voxel) => isPore && visit(voxel, voxel < area ? -1 : 1));
  const events = [];
  const context = {
    frames: 'stored',
    journal: { state: { frames: [] } },
    emit: (event) => void events.push(event),
  };
  const plan = { study: {}, axes: [{ axis, pores }] };
  await new Camera(context, plan, 0, { phase: read }).store({ part: 0, step: 0 }, { isFinal: true });

  const frame = await decodeFrame(events[0].bytes);
  const isInlet = maskOf(mask.dimensions, (...at) => at['xyz'.indexOf(axis)] < 1).pore;
  expect([frame.dimensions, frame.sampleDimensions]).toEqual([mask.dimensions, mask.dimensions]);
  expect(frame.layers.water).toEqual(mask.pore.map((isPore, voxel) => isPore * (isInlet[voxel] ? 1 : 255)));
});

test('the forms follow the schema and the model list, with lattice settings under Advanced', () => {
  const { sections } = studyForms().find(({ kind }) => kind === 'flood');
  const fields = (advanced) =>
    sections.filter((section) => section.advanced === advanced).flatMap((section) => section.fields);
  expect(fields(false)).toContainEqual(
    expect.objectContaining({ key: 'fluids.tensionMnPerM', control: 'number', unit: 'mN/m' }),
  );
  expect(fields(false).filter(({ key }) => /^(lattice|singlePhase|solver)\./.test(key))).toEqual([]);
  expect(
    fields(true)
      .find(({ key }) => key === 'model')
      .choices.map(({ value }) => value),
  ).toEqual(listModels().flatMap(({ name, floodsRock }) => (floodsRock ? name : [])));
});
