/** What a pore-scale event changed. */
import type { Frame } from '../../src-shared/frames/frame.ts';

export const CHANGE_LAYERS = ['oilGained', 'waterGained', 'oilKept', 'waterKept'] as const;

export interface Change {
  /** For each cell, the share of each of `CHANGE_LAYERS`, out of 255. */
  shares: Uint8Array;
  /** For each cell, 1 more than the place of its largest share; 0 in rock. */
  levels: Uint8Array;
}

/** Null for a frame that follows no event. */
export function changeOf({ layers: { pore, water, before } }: Frame): Change | null {
  if (!water || !before) return null;
  const count = CHANGE_LAYERS.length;
  const [shares, levels] = [new Uint8Array(count * pore.length), new Uint8Array(pore.length)];
  for (let cell = 0; cell < pore.length; cell++) {
    if (pore[cell] === 0) continue;
    const now = Math.round((pore[cell] * Math.max(0, water[cell] - 1)) / 254);
    const then = Math.round((pore[cell] * Math.max(0, before[cell] - 1)) / 254);
    const parts = [
      Math.max(0, then - now),
      Math.max(0, now - then),
      pore[cell] - Math.max(now, then),
      Math.min(now, then),
    ];
    shares.set(parts, count * cell);
    levels[cell] = 1 + parts.indexOf(Math.max(...parts));
  }
  return { shares, levels };
}
