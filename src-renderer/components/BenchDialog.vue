<script setup lang="ts">
import { ref } from 'vue';
import { benchRows } from '../../src-shared/models/bench-result.ts';
import type { BenchResult } from '../../src-shared/models/bench-result.ts';
import { listModels } from '../../src-shared/models/catalogue.ts';
import { solverSchema } from '../../src-shared/studies/schema.ts';
import { api, json } from '../api/client.ts';
import { inWindowWords, messageOf } from '../notices.ts';
import { benchWindow, PLACES } from '../solver/window-solver.ts';
import { useStudies } from '../stores/studies.ts';

const emit = defineEmits<{ close: [] }>();

const DEVICES = [
  { value: 'auto', label: 'Best' },
  { value: 'gpu', label: 'GPU' },
  { value: 'cpu', label: 'CPU' },
];
const hasServer = !window.desktop;
const [model, backend, place] = [ref('single-phase'), ref('auto'), ref(useStudies().defaultPlace)];
const [result, problem, isRunning] = [ref<BenchResult | null>(null), ref<string | null>(null), ref(false)];

async function run(): Promise<void> {
  const solver = solverSchema.parse({ backend: backend.value });
  [result.value, problem.value, isRunning.value] = [null, null, true];
  try {
    result.value = await (place.value === 'window'
      ? benchWindow(solver, model.value)
      : json(api.bench.$post({ json: { solver, model: model.value } })));
  } catch (error) {
    problem.value = messageOf(error);
  }
  isRunning.value = false;
}
</script>

<template>
  <el-dialog
    :model-value="true"
    title="Benchmark"
    width="560"
    align-center
    append-to-body
    @close="emit('close')"
  >
    <div class="stack">
      <p class="muted">
        Times a model on a generated rock. An MFLUPS is a million pore-voxel updates a second, and the share
        is of the memory bandwidth that this device shows.
      </p>
      <div class="row">
        <el-select v-model="model" class="grow" aria-label="Model">
          <el-option v-for="{ name } in listModels()" :key="name" :value="name" />
        </el-select>
        <el-segmented v-model="backend" :options="DEVICES" aria-label="Device" />
        <el-segmented v-if="hasServer" v-model="place" :options="PLACES" aria-label="Run in" />
      </div>
      <el-alert v-if="problem" type="error" :title="inWindowWords(problem)" :closable="false" />
      <dl v-if="result" class="figures" data-testid="benchmark">
        <template v-for="[label, text] in benchRows(result)" :key="label">
          <dt>{{ label }}</dt>
          <dd>{{ text }}</dd>
        </template>
      </dl>
    </div>
    <template #footer>
      <el-button @click="emit('close')">Close</el-button>
      <el-button type="primary" :loading="isRunning" @click="run">Run</el-button>
    </template>
  </el-dialog>
</template>

<style scoped>
.el-segmented {
  flex: none;
}
</style>
