/** What a whole image holds, counted slice by slice, so that a crop cannot change what a label means. */
import { forEachRow, wholeImage } from './crop.ts';
import { countLabels, MAX_SEGMENTED_LABELS } from './labels.ts';
import { AXES, type Census, type Volume } from './volume.ts';

/** The label of each of the six outer faces, or NaN for one that has several. */
export function faceLabels(volume: Volume): number[] {
  const { data } = volume;
  const whole = wholeImage(volume.dimensions);
  return AXES.flatMap((axis) =>
    [0, whole[axis][1] - 1].map((plane) => {
      let label: number | undefined;
      forEachRow(volume, { ...whole, [axis]: [plane, plane + 1] }, (start, end) => {
        label ??= data[start];
        for (let i = start; !Number.isNaN(label) && i < end; i++) if (data[i] !== label) label = NaN;
      });
      return label ?? NaN;
    }),
  );
}

/** Adds the next slice along z. Null once the image is seen not to be segmented. */
export function withSlice(census: Census | undefined, slice: Volume): Census | null {
  const { labels, nonFiniteCount } = countLabels(slice, wholeImage(slice.dimensions));
  if (!labels || nonFiniteCount > 0 || slice.channels > 1) return null;
  const counts = new Map<number, number>();
  for (const { value, count } of [...(census?.labels ?? []), ...labels])
    counts.set(value, (counts.get(value) ?? 0) + count);
  if (counts.size > MAX_SEGMENTED_LABELS) return null;
  const [firstSlice, lastSlice] = [4, 5];
  const faces = faceLabels(slice).map((label, face) => {
    if (!census || face === lastSlice) return label;
    return face === firstSlice || census.faces[face] === label ? census.faces[face] : NaN;
  });
  return {
    labels: [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => a.value - b.value),
    faces,
  };
}
