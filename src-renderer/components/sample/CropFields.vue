<script setup lang="ts">
import { wholeImage } from '../../../src-shared/volume/crop.ts';
import { AXES } from '../../../src-shared/volume/volume.ts';
import type { Axis, Crop, Dimensions } from '../../../src-shared/volume/volume.ts';

defineProps<{ dimensions: Dimensions }>();
const crop = defineModel<Crop>({ required: true });

/** The other end gives way, so that the ends can be typed in either order. */
function setEnd(axis: Axis, end: 0 | 1, value: number | null | undefined): void {
  if (typeof value !== 'number') return;
  const [from, to] = crop.value[axis];
  crop.value = {
    ...crop.value,
    [axis]: end === 0 ? [value, Math.max(to, value + 1)] : [Math.min(from, value - 1), value],
  };
}
</script>

<template>
  <section class="stack">
    <div class="row">
      <h3 class="grow">Crop</h3>
      <el-button link type="primary" size="small" @click="crop = wholeImage(dimensions)"
        >Whole image</el-button
      >
    </div>
    <div v-for="(axis, k) in AXES" :key="axis" class="row small">
      <span class="axis">{{ axis }}</span>
      <template v-for="end in [0, 1] as const" :key="end">
        <span v-if="end" class="muted">to</span>
        <el-input-number
          class="grow"
          size="small"
          :model-value="crop[axis][end]"
          :min="end"
          :max="dimensions[k] - 1 + end"
          :precision="0"
          :controls="false"
          :aria-label="`Crop ${axis} ${end ? 'to' : 'from'}`"
          @change="setEnd(axis, end, $event)"
        />
      </template>
      <span class="count muted">{{ crop[axis][1] - crop[axis][0] }} voxels</span>
    </div>
  </section>
</template>

<style scoped>
.axis {
  width: 10px;
}
.count {
  width: 70px;
  text-align: right;
}
</style>
