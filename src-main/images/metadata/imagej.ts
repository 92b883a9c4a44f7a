import { micrometresPer } from '../../../src-shared/units/parse.ts';
import { withStrides } from '../stack.ts';
import type { Page } from '../tiff/page.ts';
import { TAG } from '../tiff/tags.ts';
import type { Metadata } from './metadata.ts';
import type { Spacing } from './spacing.ts';

const CENTIMETRE = 3;

/** Lines of key=value, as ImageJ's FileSaver writes them and its FileOpener reads them. */
export function readImageJ(description: string, page: Page): Metadata | undefined {
  if (!/^(ImageJ|SCIFIO)=/.test(description)) return undefined;
  const values = new Map<string, string>();
  for (const [, key, value] of description.matchAll(/^(\w+)=(.*)$/gm))
    values.set(key, unescape(value).trim());
  const count = (key: string): number =>
    /^[1-9]\d*$/.test(values.get(key) ?? '') ? Number(values.get(key)) : 1;

  const axes = [
    // ImageJ counts the samples of a 48-bit colour page as channels, though they share the page.
    { name: 'channels', length: count('channels') === page.channels ? 1 : count('channels') },
    { name: 'slices', length: count('slices') },
    { name: 'time points', length: count('frames') },
  ];
  const product = axes.reduce((total, { length }) => total * length, 1);
  return {
    pageCount: Math.max(count('images'), product),
    axes: withStrides(axes),
    spacing: readSpacing(values, page),
  };
}

function readSpacing(values: Map<string, string>, { directory }: Page): Spacing | undefined {
  const unit = values.get('unit') ?? '';
  const [xUnit, yUnit, zUnit] = ['unit', 'yunit', 'zunit'].map((key) =>
    micrometresPer((values.get(key) ?? unit).toLowerCase()),
  );
  const xResolution = directory.number(TAG.xResolution, 0);
  if (!xUnit || !yUnit || !zUnit || !(xResolution > 0)) return undefined;

  // ImageJ takes the resolution as pixels a unit, except for this one pairing.
  const scale = unit === 'um' && directory.number(TAG.resolutionUnit, 1) === CENTIMETRE ? 1e4 : 1;
  const x = (scale * xUnit) / xResolution;
  const y = (scale * yUnit) / directory.number(TAG.yResolution, xResolution);
  if (values.has('spacing')) return { x, y, z: Math.abs(Number(values.get('spacing'))) * zUnit };
  // ImageJ leaves out a spacing of exactly one unit.
  return x === zUnit ? { x, y, z: zUnit } : { x, y };
}

/** ImageJ writes µ as a Java escape. */
function unescape(value: string): string {
  return value.replace(/\\u([0-9a-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
