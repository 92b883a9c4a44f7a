<script setup lang="ts">
import { computed, ref } from 'vue';
import { AXES } from '../../../src-shared/volume/volume.ts';
import type { Dimensions } from '../../../src-shared/volume/volume.ts';
import { inWindowWords } from '../../notices.ts';
import { useOpening } from '../../stores/opening.ts';

const props = defineProps<{ path: string; hint: string }>();
const opening = useOpening();

const suggested = /would fit --size (\d+)/.exec(props.hint)?.[1];
const sides = ref(AXES.map(() => (suggested ? Number(suggested) : undefined)));
const isComplete = computed(() => sides.value.every(Boolean));
</script>

<template>
  <el-dialog
    :model-value="true"
    title="Size of the raw volume"
    width="520"
    align-center
    @close="opening.raw = null"
  >
    <div class="stack">
      <el-alert type="info" :title="inWindowWords(hint)" :closable="false" />
      <div class="row">
        <label v-for="(axis, k) in AXES" :key="axis" class="row grow">
          {{ axis }}
          <el-input-number
            v-model="sides[k]"
            :min="1"
            :precision="0"
            :controls="false"
            :aria-label="`Voxels along ${axis}`"
          />
        </label>
      </div>
    </div>
    <template #footer>
      <el-button @click="opening.raw = null">Cancel</el-button>
      <el-button type="primary" :disabled="!isComplete" @click="opening.open(path, sides as Dimensions)"
        >Open</el-button
      >
    </template>
  </el-dialog>
</template>
