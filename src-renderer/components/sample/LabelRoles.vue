<script setup lang="ts">
import { labelText } from '../../../src-shared/volume/colours.ts';
import { formatPercent, totalCount } from '../../../src-shared/volume/labels.ts';
import type { LabelCount } from '../../../src-shared/volume/labels.ts';
import { ROLES } from './sample-draft.ts';
import type { LabelDraft } from './sample-draft.ts';

/** `colours` and the model each have an entry for every label. */
defineProps<{ labels: LabelCount[]; colours: string[] }>();
const drafts = defineModel<LabelDraft[]>({ required: true });
</script>

<template>
  <template v-for="({ value, count }, k) in labels" :key="value">
    <div class="row">
      <span class="swatch" :style="{ background: colours[k] }" />
      <strong class="grow">{{ labelText(value) }}</strong>
      <span v-if="totalCount(labels) > 0" class="muted small">{{
        formatPercent(count / totalCount(labels))
      }}</span>
      <el-segmented
        v-model="drafts[k].role"
        size="small"
        :options="[...ROLES]"
        :aria-label="`Role of label ${labelText(value)}`"
      />
    </div>
    <div v-if="drafts[k].role === 'Microporous'" class="numbers">
      <label class="small">
        Porosity
        <el-input
          v-model="drafts[k].porosity"
          size="small"
          placeholder="Like 0.3 or 30%"
          :aria-label="`Porosity of label ${labelText(value)}`"
        />
      </label>
      <label class="small">
        Permeability
        <el-input
          v-model="drafts[k].permeability"
          size="small"
          placeholder="Required"
          :aria-label="`Permeability of label ${labelText(value)}`"
        >
          <template v-if="/(^|[\d.])\s*$/.test(drafts[k].permeability)" #suffix>mD</template>
        </el-input>
      </label>
    </div>
  </template>
</template>

<style scoped>
.swatch {
  width: 14px;
  height: 14px;
  border-radius: 3px;
}
.numbers {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  padding-left: 22px;
}
</style>
