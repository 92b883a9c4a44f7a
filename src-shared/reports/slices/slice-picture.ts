import { encode } from 'fast-png';
import type { Axis } from '../../volume/volume.ts';
import { FROM_UM, quantity } from '../display-units.ts';
import { exact } from '../format.ts';
import { type Html, html } from '../html.ts';
import { COLOURS } from '../theme.ts';
import type { Slice } from './mid-slice.ts';

/** The longer side of a picture, and the room around it for axis names and the scale bar. */
const SIDE = 270;
const MARGIN = 22;
const FOOT = 26;

export interface PictureSettings {
  /** `#rrggbb` for each label. */
  colours: string[];
  voxelSizeUm: number;
  flowAxes: Axis[];
}

export function slicePicture(slice: Slice, { colours, voxelSizeUm, flowAxes }: PictureSettings): string {
  const longest = Math.max(slice.across.voxels, slice.down.voxels);
  // A sample one voxel thick would otherwise vanish behind its frame.
  const [width, height] = [slice.across, slice.down].map(({ voxels }) =>
    Math.max(4, (SIDE * voxels) / longest),
  );
  const barUm = roundLengthBelow(0.4 * longest * voxelSizeUm);
  const bar = (SIDE * barUm) / (longest * voxelSizeUm);
  const barTop = MARGIN + height + 12;
  const flow = (axis: Axis): Html | false =>
    flowAxes.includes(axis) && html`<tspan font-weight="bold"> flow</tspan>`;
  const frame = html`x="${MARGIN}" y="${MARGIN}" width="${width}" height="${height}"`;

  return html`<svg
    viewBox="0 0 ${MARGIN + SIDE + 1} ${MARGIN + Math.max(height + FOOT, 56)}"
    font-size="12.5"
    fill="${COLOURS.ink}"
    role="img"
    aria-label="Slice normal to ${slice.normal}"
  >
    <image ${frame} preserveAspectRatio="none" href="${pngDataUri(slice, colours)}" />
    <rect ${frame} fill="none" stroke="${COLOURS.muted}" stroke-width="0.5" />
    <text x="${MARGIN}" y="15">${slice.across.axis} →${flow(slice.across.axis)}</text>
    <text transform="translate(6 ${MARGIN}) rotate(90)">${slice.down.axis} →${flow(slice.down.axis)}</text>
    <rect x="${MARGIN}" y="${barTop}" width="${bar}" height="4" />
    <text x="${MARGIN + bar + 6}" y="${barTop + 6}">${quantity(barUm, FROM_UM, exact)}</text>
  </svg>`.markup;
}

/** The largest of 1, 2 and 5 times a power of ten that fits. */
function roundLengthBelow(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([5, 2].find((factor) => factor * power <= length) ?? 1);
}

function pngDataUri({ across, down, labels }: Slice, colours: string[]): string {
  const palette = colours.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const png = encode({ width: across.pixels, height: down.pixels, data: labels, channels: 1, palette });
  return `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))}`;
}
