import { wrap } from 'comlink';
import type { Remote } from 'comlink';
import { onScopeDispose, ref, watch } from 'vue';
import type { Ref } from 'vue';
import type { FrameKey } from '../../src-shared/frames/frame.ts';
import { clamp } from '../../src-shared/numbers.ts';
import type { SampleSettings } from '../../src-shared/volume/sample.ts';
import { api, bytes } from '../api/client.ts';
import { useLatest } from '../latest.ts';
import type { Latest } from '../latest.ts';
import { useView } from '../stores/view.ts';
import type { Display, prepareDisplay } from './display-worker.ts';
import { Scene } from './scene.ts';

/** What a view is to show. */
export type FrameSource =
  | { of: 'sample'; image: string; sample: SampleSettings }
  /** A point's frame is stored anew when the point ends, and `edition` then differs. */
  | { of: 'stored'; study: number; key: FrameKey; edition: string }
  | { of: 'live'; study: number; count: number };

let prepare: Remote<typeof prepareDisplay> | undefined;

function fetchFrame(source: FrameSource): Promise<Uint8Array> {
  if (source.of === 'sample') return bytes(api.image.preview.$post({ json: source.sample }));
  const route = api.studies[':id'];
  const id = String(source.study);
  if (source.of === 'live') return bytes(route['live-frame'].$get({ param: { id } }));
  return bytes(
    route.frames[':part'][':step'].$get({
      param: { id, part: String(source.key.part), step: String(source.key.step) },
    }),
  );
}

export function useDisplay(source: () => FrameSource | null, delayMs = 0): Latest<Display> {
  const { settings } = useView();
  prepare ??= wrap<typeof prepareDisplay>(
    new Worker(new URL('./display-worker.ts', import.meta.url), { type: 'module', name: 'display' }),
  );
  const latest: Latest<Display> = useLatest(
    () => {
      const wanted = source();
      return wanted && { wanted, withSurface: wanted.of !== 'sample' && settings.showsInterface };
    },
    async ({ wanted, withSurface }): Promise<Display | null> => {
      const content = await fetchFrame(wanted);
      // A run that has just ended has no live frame any more.
      return content.length > 0 && prepare ? prepare(content, withSurface) : latest.value;
    },
    delayMs,
  ) as Latest<Display>;
  return latest;
}

/** A live view leaves the rest of the graphics device's time to the solver. */
const LIVE = { mostDrawingShare: 0.1, leastMs: 700, mostMs: 15_000 };

/** Follows a count of frames no faster than they can be drawn at little cost. */
export function usePaced(count: () => number): Ref<number> {
  const paced = ref(count());
  let [timer, changedAt] = [0, 0];
  function follow(): void {
    clearTimeout(timer);
    const wait =
      changedAt +
      clamp(Scene.drawingMs / LIVE.mostDrawingShare, LIVE.leastMs, LIVE.mostMs) -
      performance.now();
    if (wait > 0) timer = window.setTimeout(follow, wait);
    else [paced.value, changedAt] = [count(), performance.now()];
  }
  watch(count, follow);
  onScopeDispose(() => clearTimeout(timer));
  return paced;
}
