/** The scale bar, axes and legend. They are drawn on a canvas over the view, so that a saved picture has them too. */
import type { FieldRange, Frame } from '../../src-shared/frames/frame.ts';
import { FROM_M_PER_S, FROM_PA, FROM_UM, quantity, unitFor } from '../../src-shared/reports/display-units.ts';
import { exact } from '../../src-shared/reports/format.ts';
import { AXES } from '../../src-shared/volume/volume.ts';
import { PHASE_COLOURS, RAMP } from './colours.ts';
import { isScalar, LAYER_TITLES, layersIn, titlesIn } from './settings.ts';
import type { FieldName, ViewSettings } from './settings.ts';

export interface Annotations {
  frame: Frame;
  field: FieldName;
  settings: ViewSettings;
  /** Null while the voxel size is unknown. */
  voxelSizeUm: number | null;
  voxelsPerPixel: number;
  /** Where each axis points on the screen: right and up. */
  axes: [number, number][];
  caption: string;
  ink: string;
}

type Pen = CanvasRenderingContext2D;
const MARGIN = 16;

function line(pen: Pen, ...points: [number, number][]): void {
  pen.beginPath();
  for (const point of points) pen.lineTo(...point);
  pen.stroke();
}

function drawScaleBar(
  pen: Pen,
  right: number,
  bottom: number,
  { voxelSizeUm, voxelsPerPixel }: Annotations,
): void {
  const perPixel = voxelsPerPixel * (voxelSizeUm ?? 1);
  const decade = 10 ** Math.floor(Math.log10(130 * perPixel));
  const length = decade * ([5, 2].find((step) => step * decade <= 130 * perPixel) ?? 1);
  const left = right - length / perPixel;
  line(pen, [left, bottom - 6], [left, bottom], [right, bottom], [right, bottom - 6]);
  pen.textAlign = 'center';
  pen.fillText(
    voxelSizeUm === null ? `${exact(length)} voxels` : quantity(length, FROM_UM, exact),
    (left + right) / 2,
    bottom - 14,
  );
}

function drawAxes(pen: Pen, x: number, y: number, { axes }: Annotations): void {
  pen.textAlign = 'center';
  axes.forEach(([right, up], k) => {
    line(pen, [x, y], [x + 24 * right, y - 24 * up]);
    pen.fillText(AXES[k], x + 33 * right, y - 33 * up);
  });
}

function drawRamp(pen: Pen, x: number, y: number, title: string, { min, max, unit }: FieldRange): void {
  const ladder = { Pa: FROM_PA, 'm/s': FROM_M_PER_S }[unit];
  const { symbol, size } = ladder ? unitFor(Math.max(-min, max), ladder) : { symbol: unit, size: 1 };
  const width = 150;
  const step = 10 ** Math.floor(Math.log10((max - min) / size || 1) - 1);
  const label = (value: number): string => exact(Math.round(value / size / step) * step + 0);
  pen.fillText(`${title} (${symbol})`, x, y);
  pen.fillText(label(min), x, y + 32);
  pen.textAlign = 'right';
  pen.fillText(label(max), x + width, y + 32);
  const gradient = pen.createLinearGradient(x, 0, x + width, 0);
  RAMP.forEach((colour, k) => gradient.addColorStop(k / (RAMP.length - 1), colour));
  pen.fillStyle = gradient;
  pen.fillRect(x, y + 11, width, 10);
}

function drawLegend(pen: Pen, x: number, y: number, { frame, field, settings, ink }: Annotations): void {
  pen.textAlign = 'left';
  if (isScalar(field)) {
    const range = frame.ranges[field];
    return range && drawRamp(pen, x, y, LAYER_TITLES[field], range);
  }
  const entries = layersIn(frame, field)
    .filter((name) => settings.layers[name].isShown || settings.slices.isShown)
    .map((name) => [titlesIn(frame)[name], PHASE_COLOURS[name as keyof typeof PHASE_COLOURS]]);
  if (settings.showsInterface && frame.layers.water) entries.push(['Interface', PHASE_COLOURS.surface]);
  entries.forEach(([title, colour], row) => {
    pen.fillStyle = colour;
    pen.fillRect(x, y + 19 * row - 6, 12, 12);
    pen.fillStyle = ink;
    pen.fillText(title, x + 18, y + 19 * row);
  });
}

/** What a reader must know to trust the picture. */
export function coarseningNote({ factor }: Frame): string {
  return factor > 1 ? `Shown at 1/${factor} of the image’s resolution` : '';
}

export function annotate(canvas: HTMLCanvasElement, annotations: Annotations): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, {
    font: '12px system-ui, sans-serif',
    textBaseline: 'middle',
    lineWidth: 1.5,
    fillStyle: annotations.ink,
    strokeStyle: annotations.ink,
  });
  const notes = [annotations.caption, coarseningNote(annotations.frame)].filter(Boolean);
  notes.forEach((note, row) => pen.fillText(note, MARGIN, MARGIN + 4 + 18 * row));
  drawScaleBar(pen, width - MARGIN - 6, height - MARGIN, annotations);
  drawAxes(pen, MARGIN + 34, height - MARGIN - 22, annotations);
  drawLegend(pen, MARGIN, MARGIN + 4 + (notes.length > 0 ? 18 * notes.length + 8 : 0), annotations);
}
