<script setup lang="ts">
/** Asks what a file does not say: a raw file's layout, which of its volumes to read, or which part. */
import { computed, ref } from 'vue';
import type { ImageSettings } from '../../../src-shared/studies/schema.ts';
import { wholeImage } from '../../../src-shared/volume/crop.ts';
import type { ImageQuestion } from '../../../src-shared/volume/reading.ts';
import { inWindowWords } from '../../notices.ts';
import { useOpening } from '../../stores/opening.ts';
import CropFields from '../sample/CropFields.vue';
import RawFields from './RawFields.vue';
import StackFields from './StackFields.vue';

const props = defineProps<{ image: ImageSettings; question: ImageQuestion; hint: string }>();
const opening = useOpening();

const TITLES: Record<ImageQuestion['kind'], string> = {
  raw: 'Size of the raw volume',
  stack: 'Choose a stack',
  dataset: 'Choose an image',
  crop: 'Choose the part to read',
};
const FIRST_CROP_SIDE = 400;

/** Null while it is incomplete or does not fit. */
const answer = ref<Partial<ImageSettings> | null>(null);
const dataset = ref<string>();
const sides = props.question.kind === 'crop' ? props.question.dimensions : [];
const [nx, ny, nz] = sides.map((side) => Math.min(side, FIRST_CROP_SIDE));
const crop = ref(wholeImage([nx, ny, nz]));

const reading = computed(() => {
  if (props.question.kind === 'crop') return { crop: crop.value };
  return dataset.value === undefined ? answer.value : { dataset: dataset.value };
});
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="TITLES[question.kind]"
    width="560"
    align-center
    @close="opening.asked = null"
  >
    <div class="stack">
      <strong class="clipped">{{ image.path.split(/[/\\]/).at(-1) }}</strong>
      <RawFields
        v-if="question.kind === 'raw'"
        :bytes="question.bytes"
        :given="image"
        @answer="answer = $event"
      />
      <StackFields v-else-if="question.kind === 'stack'" :axes="question.axes" @answer="answer = $event" />
      <el-select v-else-if="question.kind === 'dataset'" v-model="dataset" aria-label="Image" filterable>
        <el-option v-for="name in question.names" :key="name" :value="name" />
      </el-select>
      <template v-else>
        <el-alert type="info" :title="inWindowWords(hint)" :closable="false" />
        <CropFields v-model="crop" :dimensions="question.dimensions" />
      </template>
    </div>
    <template #footer>
      <el-button @click="opening.asked = null">Cancel</el-button>
      <el-button
        type="primary"
        :disabled="!reading"
        @click="opening.open(image.path, { ...image, ...reading })"
        >Open</el-button
      >
    </template>
  </el-dialog>
</template>
