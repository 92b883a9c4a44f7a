/** Colour masks, in which each colour is a label. */
import { MAX_SEGMENTED_LABELS } from './labels.ts';
import { type Volume, voxelCount } from './volume.ts';

/** A grey keeps its level as its label. Any other colour is this plus 0xRRGGBB, so that none meets a grey. */
const FIRST_COLOUR = 2 ** 24;

export function labelOfColour(red: number, green: number, blue: number): number {
  return red === green && green === blue ? red : FIRST_COLOUR + (red << 16) + (green << 8) + blue;
}

/** A colour's label as #rrggbb, and any other as its number. */
export function labelText(label: number): string {
  const isColour = Number.isInteger(label) && label > FIRST_COLOUR && label < 2 * FIRST_COLOUR;
  return isColour ? `#${label.toString(16).slice(1)}` : String(label);
}

type Levels = Uint8Array | Uint16Array;

/** Undefined unless every voxel is grey, and as opaque as the first. */
function greyLevels(data: Levels, channels: number): Levels | undefined {
  const [hasColour, alpha] = [channels > 2, channels % 2 === 0 ? channels - 1 : 0];
  const levels = new (data instanceof Uint8Array ? Uint8Array : Uint16Array)(data.length / channels);
  for (let voxel = 0, at = 0; at < data.length; voxel++, at += channels) {
    const level = (levels[voxel] = data[at]);
    if (hasColour && (data[at + 1] !== level || data[at + 2] !== level)) return undefined;
    if (alpha && data[at + alpha] !== data[alpha]) return undefined;
  }
  return levels;
}

/** Undefined when there are too many colours, or two that would share a label. */
function colourLabels(volume: Volume, data: Levels): { labels: Uint32Array; found: number[] } | undefined {
  const { channels } = volume;
  const shift = 8 * data.BYTES_PER_ELEMENT - 8;
  const labels = new Uint32Array(voxelCount(volume.dimensions));
  const firstPlaces = new Map<number, number>();
  const isSame = (a: number, b: number): boolean => {
    for (let channel = 0; channel < channels; channel++)
      if (data[a + channel] !== data[b + channel]) return false;
    return true;
  };
  for (let voxel = 0, at = 0, label = 0; voxel < labels.length; voxel++, at += channels) {
    if (voxel === 0 || !isSame(at, at - channels)) {
      const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
      label =
        red === green && green === blue ? red : labelOfColour(red >> shift, green >> shift, blue >> shift);
      const first = firstPlaces.get(label) ?? at;
      if (!isSame(at, first) || firstPlaces.set(label, first).size > MAX_SEGMENTED_LABELS) return undefined;
    }
    labels[voxel] = label;
  }
  return { labels, found: [...firstPlaces.keys()].sort((a, b) => a - b) };
}

/** One value a voxel, if the image is grey or has few colours. Any other is returned as it is. */
export function withColoursAsLabels(volume: Volume): Volume {
  const { data, channels, warnings } = volume;
  if (channels < 2 || channels > 4 || !(data instanceof Uint8Array || data instanceof Uint16Array))
    return volume;
  const levels = greyLevels(data, channels);
  if (levels) return { ...volume, data: levels, channels: 1 };
  const coloured = channels > 2 ? colourLabels(volume, data) : undefined;
  if (!coloured) return volume;
  const key = coloured.found.map(
    (label) => `${label >= FIRST_COLOUR ? labelText(label) : `grey ${label}`} is ${label}`,
  );
  const note = `Each colour is a label: ${key.join(', ')}.`;
  return { ...volume, data: coloured.labels, channels: 1, warnings: [...warnings, note] };
}
