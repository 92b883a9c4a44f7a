import type { Command } from 'commander';
import { rounded, total } from '../../../src-shared/numbers.ts';
import type { GreyHistogram } from '../../../src-shared/preparation/histogram.ts';
import { countText } from '../../../src-shared/units/text.ts';
import { labelText } from '../../../src-shared/volume/colours.ts';
import { microporousText, porosities } from '../../../src-shared/volume/microporosity.ts';
import { answer, say, table } from '../console.ts';
import type { OutputOptions } from '../console.ts';
import { addSettings } from '../options.ts';
import { IMAGE_SETTINGS } from '../image-settings.ts';
import { describeImage } from '../../images/describe-image.ts';

const MOST_LABELS_SHOWN = 16;

const HISTOGRAM = { rows: 16, width: 40 };

function histogramRows({ from, binWidth, counts }: GreyHistogram): string[][] {
  const merged = Math.ceil(counts.length / HISTOGRAM.rows);
  const rows = Array.from({ length: Math.ceil(counts.length / merged) }, (_, k) =>
    total(counts.slice(k * merged, (k + 1) * merged)),
  );
  return rows.map((count, k) => [
    `From ${rounded(from + k * merged * binWidth, 5)}`,
    `${'#'.repeat(Math.round((HISTOGRAM.width * count) / Math.max(...rows)))} ${countText(count)}`.trim(),
  ]);
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info <image>')
    .description('describe an image: its size, labels and porosity');
  const studyOf = addSettings(command, { Image: IMAGE_SETTINGS });
  command.action(async (path: string, options: OutputOptions) => {
    const info = await describeImage(studyOf({ kind: 'permeability', image: { path } }).image);
    const { dimensions, voxelSizeUm, labels, porosity, spanningPorosity } = info;
    info.notes.forEach(say);
    const isSegmented = labels.length > 0 && labels.length <= MOST_LABELS_SHOWN;
    function roleOf(value: number): string {
      const declared = info.microporous?.find(({ label }) => label === value);
      if (declared) return ` (microporous: ${microporousText(declared)})`;
      return info.poreLabels?.includes(value) ? ' (pore)' : '';
    }
    answer(
      options,
      info,
      table([
        ['Size', `${dimensions.join(' × ')} voxels`],
        ['Voxel size', voxelSizeUm === null ? 'unknown' : `${voxelSizeUm} µm`],
        ...(isSegmented ? labels : []).map(({ value, count }) => [
          `Label ${labelText(value)}`,
          `${countText(count)} voxels${roleOf(value)}`,
        ]),
        ...(porosity === null
          ? [['Porosity', 'unknown']]
          : porosities({ ...info, porosity }).map(([name, share]) => [name, share.toFixed(4)])),
        ...Object.entries(spanningPorosity ?? {}).map(([axis, share]) => [
          `Spanning along ${axis}`,
          share.toFixed(4),
        ]),
        ...(info.histogram ? histogramRows(info.histogram) : []),
      ]),
    );
  });
}
