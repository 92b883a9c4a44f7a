<script setup lang="ts">
import { Camera } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { clamp } from '../../../src-shared/numbers.ts';
import { OUTSIDE_PLUG, type PreviewSettings } from '../../../src-shared/preparation/preview.ts';
import { cropDimensions, shifted, wholeImage } from '../../../src-shared/volume/crop.ts';
import { sliceLayout } from '../../../src-shared/volume/slice.ts';
import { AXES } from '../../../src-shared/volume/volume.ts';
import type { Axis, Crop } from '../../../src-shared/volume/volume.ts';
import type { ImageInfo } from '../../../src-shared/workbench/protocol.ts';
import { api, bytes } from '../../api/client.ts';
import { downloadPicture } from '../../download.ts';
import { useLatest } from '../../latest.ts';
import { rgb } from '../../view/colours.ts';
import IconButton from '../IconButton.vue';
import CropBox from './CropBox.vue';

/** `colours` has one entry for each label. With `prepared`, the slice is shown as it is being prepared. */
const props = defineProps<{
  image: ImageInfo;
  colours: string[];
  prepared: PreviewSettings | null;
  isGrey: boolean;
}>();
const imageCrop = defineModel<Crop>({ required: true });
const canvas = useTemplateRef('canvas');

/** Of a large image only the part that was read is shown, and the pane counts from its corner. */
const shown = computed(() => props.image.part ?? wholeImage(props.image.dimensions));
const crop = computed({
  get: () => shifted(imageCrop.value, shown.value, -1),
  set: (value) => (imageCrop.value = shifted(value, shown.value, 1)),
});

const sideOf = (axis: Axis): number => cropDimensions(shown.value)[AXES.indexOf(axis)];
const normal = ref<Axis>('z');
const indices = ref({ x: sideOf('x') >> 1, y: sideOf('y') >> 1, z: sideOf('z') >> 1 });
const layout = computed(() => sliceLayout(cropDimensions(shown.value), normal.value));
const index = computed(() => indices.value[normal.value]);
const isOutside = computed(
  () => index.value < crop.value[normal.value][0] || index.value >= crop.value[normal.value][1],
);

const slice = useLatest(
  () => ({ axis: normal.value, index: index.value, prepared: props.prepared }),
  async ({ axis, index, prepared }) => {
    const sides = sliceLayout(cropDimensions(shown.value), axis);
    if (!prepared)
      return {
        ...sides,
        greys: null,
        labels: await bytes(api.image.slice.$get({ query: { axis, index: String(index) } })),
      };
    const layers = await bytes(api.image['prepared-slice'].$post({ json: { ...prepared, axis, index } }));
    return {
      ...sides,
      greys: layers.subarray(0, layers.length / 2),
      labels: layers.subarray(layers.length / 2),
    };
  },
);

const LOOKS = ['Grey', 'Overlay', 'Labels'] as const;
/** How much of a pixel is its label's colour. */
const TINTS = { Grey: 0, Overlay: 0.45, Labels: 1 };
const AROUND_PLUG = { colour: rgb('#3b2b12'), tint: 0.75 };
const look = ref<(typeof LOOKS)[number]>('Overlay');

// The slice follows a crop that leaves it behind.
watch(
  () => crop.value[normal.value],
  ([from, to]) =>
    isOutside.value && (indices.value[normal.value] = clamp((from + to) >> 1, 0, sideOf(normal.value) - 1)),
  { immediate: true },
);

watchEffect(() => {
  if (!canvas.value || !slice.value) return;
  const { width, height, labels, greys } = slice.value;
  const paints = props.colours.map((colour) => ({
    colour: rgb(colour),
    tint: props.isGrey ? TINTS[look.value] : 1,
  }));
  const pixels = new Uint8ClampedArray(4 * labels.length).fill(255);
  for (let at = 0; at < labels.length; at++) {
    const paint = labels[at] === OUTSIDE_PLUG ? AROUND_PLUG : paints.at(labels[at]);
    const grey = props.isGrey ? (greys?.[at] ?? 0) : 0;
    for (let k = 0; k < 3; k++)
      pixels[4 * at + k] = paint ? grey + paint.tint * (255 * paint.colour[k] - grey) : grey;
  }
  Object.assign(canvas.value, { width, height });
  canvas.value.getContext('2d')?.putImageData(new ImageData(pixels, width), 0, 0);
});
</script>

<template>
  <section class="pane">
    <div class="row">
      <h3 class="grow">Slice</h3>
      <span class="muted small">{{ layout.across }} across, {{ layout.down }} down</span>
      <el-segmented v-model="normal" :options="[...AXES]" size="small" aria-label="Slice normal to" />
      <IconButton
        :icon="Camera"
        label="Save the slice as a picture"
        @click="canvas && downloadPicture(canvas, `Slice ${normal} ${index + shown[normal][0]}`)"
      />
    </div>
    <div class="stage">
      <div class="picture" :style="{ '--ratio': sideOf(layout.across) / sideOf(layout.down) }">
        <canvas ref="canvas" role="img" aria-label="Slice of the image" />
        <CropBox
          :sides="[sideOf(layout.across), sideOf(layout.down)]"
          :ranges="[crop[layout.across], crop[layout.down]]"
          @change="([across, down]) => (crop = { ...crop, [layout.across]: across, [layout.down]: down })"
        />
      </div>
    </div>
    <div class="row scrub">
      <span class="index small">{{ normal }} = {{ index + shown[normal][0] }}</span>
      <el-slider
        v-model="indices[normal]"
        :max="Math.max(1, sideOf(normal) - 1)"
        :disabled="sideOf(normal) < 2"
        :show-tooltip="false"
        aria-label="Slice"
      />
      <el-segmented
        v-if="isGrey"
        v-model="look"
        class="looks"
        :options="[...LOOKS]"
        size="small"
        aria-label="Show"
      />
    </div>
    <p class="muted small">
      {{
        isOutside
          ? 'This slice lies outside the crop.'
          : 'Drag on the slice to crop. Choose another normal to crop the third axis.'
      }}
      <template v-if="layout.stride > 1">Shown at 1/{{ layout.stride }} of the image’s resolution.</template>
    </p>
  </section>
</template>

<style scoped>
.pane {
  display: flex;
  flex-direction: column;
  gap: 8px;
  min-width: 0;
  padding: 8px 16px 14px;
}
.stage {
  flex: 1;
  display: grid;
  place-items: center;
  margin: 6px;
  container-type: size;
}
.picture {
  position: relative;
  width: min(100cqw, 100cqh * var(--ratio));
  aspect-ratio: var(--ratio);
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  image-rendering: pixelated;
}
.scrub {
  padding-right: 8px;
}
.looks {
  flex: none;
  margin-left: 8px;
}
.index {
  flex: 0 0 58px;
  font-variant-numeric: tabular-nums;
}
</style>
