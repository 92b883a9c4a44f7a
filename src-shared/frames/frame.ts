/** A frame is a picture of the sample at one moment, for display alone: coarsened, and 8 bits deep. */
import { deflateSync, inflateSync } from 'fflate';
import { ContainerReader, joined, writeContainer } from '../storage/container.ts';
import type { ContainerKind } from '../storage/container.ts';
import type { Dimensions } from '../volume/volume.ts';

const FRAME: ContainerKind = {
  signature: 'MNSCFRAM',
  noun: 'frame',
  version: 1,
  remedy: 'The results do not depend on it.',
};

/** A flood's stage, the place of a permeability solve among the study's axes, or a curve's point; and the step. */
export interface FrameKey {
  part: number;
  step: number;
}

/** The values that levels 1 and 255 stand for. */
export interface FieldRange {
  min: number;
  max: number;
  unit: string;
}

export interface Frame {
  /** Of the layers, in the image's axes. */
  dimensions: Dimensions;
  /** How many voxels lie along the edge of one cell of the layers. */
  factor: number;
  sampleDimensions: Dimensions;
  /** `water` is then a liquid, and the rest of the pores its vapour. */
  isCondensing?: boolean;
  /** A gas stands in the oil's place. */
  isGas?: boolean;
  ranges: { speed?: FieldRange; pressure?: FieldRange; concentration?: FieldRange };
  /** `pore` is a share of 255. In the others 0 is rock, and `water` runs from oil at 1 to water at 255.
   * `before` is `water` as it was before the pore-scale event that the frame follows. */
  layers: {
    pore: Uint8Array;
    water?: Uint8Array;
    before?: Uint8Array;
    speed?: Uint8Array;
    pressure?: Uint8Array;
    concentration?: Uint8Array;
  };
}

type Header = Omit<Frame, 'layers'> & { layers: string[] };

export const frameName = ({ part, step }: FrameKey): string => `${part}-${step}`;

export function encodeFrame(frame: Frame): Promise<Uint8Array<ArrayBuffer>> {
  const header: Header = { ...frame, layers: Object.keys(frame.layers) };
  return joined(
    writeContainer(
      FRAME,
      header,
      Object.values(frame.layers).map((layer) => deflateSync(layer, { level: 1 })),
    ),
  );
}

export async function decodeFrame(bytes: Uint8Array): Promise<Frame> {
  const reader = new ContainerReader(FRAME, [bytes]);
  const header = await reader.header<Header>();
  const layers: Record<string, Uint8Array> = {};
  for (const name of header.layers) layers[name] = inflateSync(await reader.block());
  return { ...header, layers: layers as Frame['layers'] };
}
