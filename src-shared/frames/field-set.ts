import type { SpanningPores } from '../geometry/connectivity.ts';
import { sidesInImageAxes, tripleInFlowAxes } from '../geometry/orientation.ts';
import { originVoxelsOf } from '../preparation/settle.ts';
import type { FieldArray, FieldSet } from '../results/fields.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { Axis } from '../volume/volume.ts';
import type { FieldReader, Scene } from './camera.ts';

/** Reads a scene at full size, in the image's axes. */
export async function takeFields(
  { study, sample }: StudyPlan,
  { axis, pores }: { axis: Axis; pores: SpanningPores },
  { phase, concentration, flow }: Scene,
): Promise<Omit<FieldSet, 'timeS' | 'isFinal'>> {
  const { dimensions, voxelSizeUm, pore, grey, microporous = [] } = sample;
  const [nx, ny] = pores.dimensions;
  const strides = tripleInFlowAxes([1, dimensions[0], dimensions[0] * dimensions[1]], axis);
  const inImage = (voxel: number): number =>
    strides[0] * (voxel % nx) +
    strides[1] * (Math.floor(voxel / nx) % ny) +
    strides[2] * Math.floor(voxel / (nx * ny));

  async function array(name: string, readers: FieldReader[]): Promise<FieldArray> {
    const components = readers.length as FieldArray['components'];
    const values = new Float32Array(components * pore.length);
    for (const [k, read] of readers.entries())
      await read((voxel, value) => (values[components * inImage(voxel) + k] = value));
    return { name, components, values };
  }

  const arrays = phase ? [await array('phase_field', [phase])] : [];
  const labels = pore.map((isPore, voxel) => (isPore || grey?.[voxel] ? PHASE_LABELS.closedPore : 0));
  pores.pore.forEach((isPore, voxel) => {
    const at = isPore && inImage(voxel);
    if (isPore) labels[at] = !phase || arrays[0].values[at] > 0 ? PHASE_LABELS.water : PHASE_LABELS.oil;
  });
  if (concentration) arrays.push(await array('concentration', [concentration]));
  if (flow) {
    arrays.push(
      await array(flow.pressure.name, [flow.pressure.read]),
      await array(flow.velocity.name, sidesInImageAxes([0, 1, 2], axis).map(flow.velocity.read)),
    );
  }
  if (grey) {
    const values = Float32Array.from(grey, (mark, voxel) =>
      mark ? microporous[mark - 1].porosity : pore[voxel],
    );
    arrays.push({ name: 'porosity', components: 1, values });
  }
  const originVoxels = originVoxelsOf({ study, preparation: sample.preparation });
  return { dimensions, voxelSizeUm, originVoxels, labels, arrays };
}
