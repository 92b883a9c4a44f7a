<script setup lang="ts">
import { computed } from 'vue';
import type { Frame } from '../../../src-shared/frames/frame.ts';
import { AXES } from '../../../src-shared/volume/volume.ts';
import { useView } from '../../stores/view.ts';
import { fieldIn, layersIn, titlesIn } from '../../view/settings.ts';

const props = defineProps<{ frame: Frame; hasEvents?: boolean }>();
const { settings } = useView();

const SHARE = { max: 1, step: 0.01, showTooltip: false, size: 'small' } as const;
const field = computed(() => fieldIn(props.frame, settings));
const fields = computed(() => [
  { value: 'fluids', label: props.frame.layers.water ? 'Fluids' : 'Pores' },
  ...(props.hasEvents ? [{ value: 'change', label: 'Change', disabled: !props.frame.layers.before }] : []),
  ...(props.frame.layers.concentration ? [{ value: 'concentration', label: 'Concentration' }] : []),
  { value: 'speed', label: 'Speed', disabled: !props.frame.layers.speed },
  { value: 'pressure', label: 'Pressure', disabled: !props.frame.layers.pressure },
]);
</script>

<template>
  <section class="controls">
    <el-segmented
      :model-value="field"
      :options="fields"
      block
      size="small"
      aria-label="Field"
      @change="settings.field = $event"
    />
    <div v-for="name in layersIn(frame, field)" :key="name" class="row">
      <el-checkbox v-model="settings.layers[name].isShown" size="small" :label="titlesIn(frame)[name]" />
      <el-slider
        v-model="settings.layers[name].opacity"
        v-bind="SHARE"
        :disabled="!settings.layers[name].isShown"
        :aria-label="`${titlesIn(frame)[name]} opacity`"
      />
    </div>
    <el-checkbox
      v-if="frame.layers.water"
      v-model="settings.showsInterface"
      size="small"
      :label="frame.isCondensing ? 'Menisci' : `${titlesIn(frame).oil}–water interface`"
    />
    <el-checkbox v-model="settings.slices.isShown" size="small" label="Slices" />
    <div v-for="axis in settings.slices.isShown ? AXES : []" :key="axis" class="row">
      <span class="axis small">{{ axis }}</span>
      <el-slider v-model="settings.slices.at[axis]" v-bind="SHARE" :aria-label="`Slice normal to ${axis}`" />
    </div>
    <el-checkbox v-model="settings.clip.isOn" size="small" label="Clipping plane" />
    <div v-if="settings.clip.isOn" class="row">
      <el-segmented
        v-model="settings.clip.axis"
        class="normal"
        :options="[...AXES]"
        size="small"
        aria-label="Clip normal to"
      />
      <el-slider v-model="settings.clip.at" v-bind="SHARE" aria-label="Clipping position" />
    </div>
  </section>
</template>

<style scoped>
.controls {
  display: grid;
  gap: 2px;
}
.controls > :first-child {
  margin-bottom: 6px;
}
.el-segmented :deep(.el-segmented__item) {
  padding: 0 2px;
  font-size: 12px;
  flex: 1 1 auto;
}
.row {
  padding-right: 6px;
}
.row > :first-child {
  flex: 0 0 104px;
  margin: 0;
}
.axis {
  padding-left: 22px;
}
</style>
