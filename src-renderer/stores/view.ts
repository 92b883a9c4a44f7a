import { defineStore } from 'pinia';
import { reactive, ref } from 'vue';
import type { ViewSettings } from '../view/settings.ts';

/** How the 3D view is set, which lasts from one study to the next. */
export const useView = defineStore('view', () => {
  const settings = reactive<ViewSettings>({
    field: 'fluids',
    layers: {
      rock: { isShown: true, opacity: 0.1 },
      water: { isShown: true, opacity: 0.45 },
      oil: { isShown: true, opacity: 1 },
      pore: { isShown: true, opacity: 1 },
      speed: { isShown: true, opacity: 0.9 },
      pressure: { isShown: true, opacity: 1 },
      concentration: { isShown: true, opacity: 1 },
      oilGained: { isShown: true, opacity: 1 },
      waterGained: { isShown: true, opacity: 1 },
      oilKept: { isShown: true, opacity: 0.17 },
      waterKept: { isShown: true, opacity: 0.1 },
    },
    showsInterface: false,
    slices: { isShown: false, at: { x: 0.5, y: 0.5, z: 0.5 } },
    clip: { isOn: false, axis: 'x', at: 0.5 },
  });
  /** Counts requests to put the camera back. */
  const resets = ref(0);
  const isBenchmarking = ref(false);
  return { settings, resets, isBenchmarking };
});
