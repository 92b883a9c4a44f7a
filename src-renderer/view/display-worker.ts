/** Unpacks frames and builds surfaces, which would otherwise freeze the page. */
import { expose } from 'comlink';
import { decodeFrame } from '../../src-shared/frames/frame.ts';
import type { Frame } from '../../src-shared/frames/frame.ts';
import { changeOf } from './change.ts';
import type { Change } from './change.ts';
import { interfaceSurface } from './interface-surface.ts';
import type { Surface } from './interface-surface.ts';

export interface Display {
  frame: Frame;
  /** For each cell, the shares of rock, water and oil; or of rock and pore. Out of 255. */
  shares: Uint8Array;
  change: Change | null;
  surface: Surface | null;
}

function sharesOf({ layers: { pore, water } }: Frame): Uint8Array {
  const count = water ? 3 : 2;
  const shares = new Uint8Array(count * pore.length);
  for (let cell = 0; cell < pore.length; cell++) {
    const wet = water ? Math.round((pore[cell] * Math.max(0, water[cell] - 1)) / 254) : pore[cell];
    shares[count * cell] = 255 - pore[cell];
    shares[count * cell + 1] = wet;
    if (water) shares[count * cell + 2] = pore[cell] - wet;
  }
  return shares;
}

export async function prepareDisplay(bytes: Uint8Array, withSurface: boolean): Promise<Display> {
  const frame = await decodeFrame(bytes);
  const { water } = frame.layers;
  return {
    frame,
    shares: sharesOf(frame),
    change: changeOf(frame),
    surface: withSurface && water ? interfaceSurface(frame, water) : null,
  };
}

expose(prepareDisplay);
