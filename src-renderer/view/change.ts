/** What a pore-scale event changed. */
import type { Frame } from '../../src-shared/frames/frame.ts';

export const CHANGE_LAYERS = ['oilGained', 'waterGained', 'oilKept', 'waterKept'] as const;

const MIDDLE_LEVEL = 128;

export interface Change {
  /** For each cell, the share of each of `CHANGE_LAYERS`, out of 255. */
  shares: Uint8Array;
  /** For each cell, 1 more than the place of its layer; 0 in rock. */
  levels: Uint8Array;
}

/** Null for a frame that follows no event. */
export function changeOf({ layers: { pore, water, before } }: Frame): Change | null {
  if (!water || !before) return null;
  const count = CHANGE_LAYERS.length;
  const [shares, levels] = [new Uint8Array(count * pore.length), new Uint8Array(pore.length)];
  for (let cell = 0; cell < pore.length; cell++) {
    if (pore[cell] === 0) continue;
    // `before` has a sharp interface and `water` a diffuse one, so their difference would show every meniscus.
    const [isWater, wasWater] = [water[cell] > MIDDLE_LEVEL, before[cell] > MIDDLE_LEVEL];
    const layer = Number(isWater) + (isWater === wasWater ? 2 : 0);
    shares[count * cell + layer] = pore[cell];
    levels[cell] = 1 + layer;
  }
  return { shares, levels };
}
