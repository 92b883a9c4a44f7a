<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import { countText } from '../../../src-shared/units/text.ts';
import { fittingSizes, type RawFit } from '../../../src-shared/volume/raw-sizes.ts';
import { BYTE_ORDERS, bytesOfType, type RawLayout, VALUE_TYPES } from '../../../src-shared/volume/reading.ts';
import { AXES, type Dimensions, voxelCount } from '../../../src-shared/volume/volume.ts';

const props = defineProps<{ bytes: number; given: RawLayout }>();
const emit = defineEmits<{ answer: [layout: RawLayout | null] }>();

// Only a cube of bytes is likely enough to be filled in.
const cube = fittingSizes(props.bytes, { valueType: 'uint8' }).find(({ size }) => new Set(size).size === 1);
const sides = ref(AXES.map((_, k) => (props.given.size ?? cube?.size)?.[k]));
const valueType = ref(props.given.valueType ?? 'uint8');
const byteOrder = ref(props.given.byteOrder ?? 'little');
const offset = ref<number | null>(props.given.headerBytes ?? 0);

const size = computed(() => (sides.value.every(Boolean) ? ([...sides.value] as Dimensions) : undefined));
const layout = computed(() => ({
  size: size.value,
  valueType: valueType.value,
  byteOrder: byteOrder.value,
  headerBytes: offset.value ?? 0,
}));
const needed = computed(
  () => size.value && layout.value.headerBytes + voxelCount(size.value) * bytesOfType(valueType.value),
);
const fits = computed(() =>
  fittingSizes(props.bytes, {
    ...layout.value,
    valueType: valueType.value === 'uint8' ? undefined : valueType.value,
  }),
);
watchEffect(() => emit('answer', needed.value === props.bytes ? layout.value : null));

function take(fit: RawFit): void {
  [sides.value, valueType.value] = [[...fit.size], fit.valueType];
}
</script>

<template>
  <p class="muted">The file has no header, so its layout must be given. x varies fastest.</p>
  <div class="fields">
    <label v-for="(axis, k) in AXES" :key="axis" class="small">
      Voxels along {{ axis }}
      <el-input-number
        v-model="sides[k]"
        :min="1"
        :precision="0"
        :controls="false"
        :aria-label="`Voxels along ${axis}`"
      />
    </label>
    <div class="small">
      Type
      <el-select v-model="valueType" aria-label="Type">
        <el-option v-for="type in VALUE_TYPES" :key="type" :value="type" />
      </el-select>
    </div>
    <div class="small">
      Byte order
      <el-segmented
        v-model="byteOrder"
        block
        :options="[...BYTE_ORDERS]"
        :disabled="bytesOfType(valueType) === 1"
        aria-label="Byte order"
      />
    </div>
    <label class="small">
      Header offset, bytes
      <el-input-number
        v-model="offset"
        :min="0"
        :precision="0"
        :controls="false"
        aria-label="Header offset"
      />
    </label>
  </div>
  <el-alert
    v-if="needed && needed !== bytes"
    type="warning"
    :title="`That needs ${countText(needed)} bytes, and the file has ${countText(bytes)}.`"
    :closable="false"
  />
  <p v-if="fits.length > 0" class="muted small">Sizes that fit its {{ countText(bytes) }} bytes:</p>
  <div class="fits">
    <el-button v-for="fit in fits" :key="`${fit.size} ${fit.valueType}`" size="small" @click="take(fit)"
      >{{ fit.size.join(' × ') }}, {{ fit.valueType }}</el-button
    >
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
}
.el-input-number {
  width: 100%;
}
.fits {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
.fits .el-button {
  margin: 0;
}
</style>
