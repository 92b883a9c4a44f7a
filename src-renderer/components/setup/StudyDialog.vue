<script setup lang="ts">
import { ChevronDown, ChevronRight, Play } from '@lucide/vue';
import { computed, nextTick, ref } from 'vue';
import { formFor } from '../../../src-shared/studies/form.ts';
import type { ImageSettings } from '../../../src-shared/studies/schema.ts';
import { bytesText, durationText } from '../../../src-shared/units/text.ts';
import { inWindowWords, messageOf } from '../../notices.ts';
import { PLACES } from '../../solver/window-solver.ts';
import { sampleText, useStudies } from '../../stores/studies.ts';
import type { SetUp } from '../../stores/studies.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import LaboratoryCurves from '../LaboratoryCurves.vue';
import ComparisonChoices from './ComparisonChoices.vue';
import { useForecast } from './forecast.ts';
import FormSections from './FormSections.vue';
import { draftOf, studyFrom, usualStudy } from './study-draft.ts';
import SweepChoices from './SweepChoices.vue';

const props = defineProps<{ setUp: SetUp; image: ImageSettings }>();
const emit = defineEmits<{ close: [] }>();
const [workbench, studies] = [useWorkbench(), useStudies()];

const LONG_RUN_S = 3600;
const hasServer = !window.desktop;

const { kind, like = usualStudy(kind, props.image), name, note } = props.setUp;
const form = formFor(kind);
// A copy keeps the sample of its original, so that the two can be compared.
const ownSample = sampleText(like.image);
const description = [
  note ?? form.description,
  ownSample === sampleText(props.image) ? '' : `On the original’s sample: ${ownSample}.`,
].join(' ');
const draft = ref(draftOf(like, name ?? `${form.title} ${(workbench.studies.at(-1)?.id ?? 0) + 1}`));
const place = ref(studies.defaultPlace);
const showsAdvanced = ref(false);
const isSending = ref(false);
const advancedTitles = computed(() =>
  draft.value.form.sections.flatMap(({ title, advanced }) => (advanced ? [title] : [])).join(' · '),
);

const parsed = computed(() => {
  try {
    return { study: studyFrom(draft.value), problem: null };
  } catch (error) {
    return { study: null, problem: messageOf(error) };
  }
});
const { work, speed } = useForecast(
  () => parsed.value.study,
  () => place.value,
);
const problem = computed(() => parsed.value.problem ?? work.error ?? speed.error);
const seconds = computed(() =>
  work.value && speed.value && !work.isPending && !speed.isPending
    ? work.value.updates / speed.value.rate
    : null,
);

async function toggleAdvanced({ currentTarget }: Event): Promise<void> {
  showsAdvanced.value = !showsAdvanced.value;
  await nextTick();
  (currentTarget as HTMLElement).scrollIntoView();
}

async function run(): Promise<void> {
  if (!parsed.value.study || isSending.value) return;
  isSending.value = true;
  await studies.add(parsed.value.study, place.value).finally(() => (isSending.value = false));
  emit('close');
}
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="`New ${form.title.toLowerCase()} study`"
    class="set-up"
    width="900"
    align-center
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="form">
      <div class="row">
        <el-input v-model="draft.name" class="name" aria-label="Study name" maxlength="200"
          ><template #prepend>Name</template></el-input
        >
        <span class="grow muted small">{{ description }}</span>
      </div>
      <ComparisonChoices v-if="draft.sweep?.compares" v-model="draft" />
      <SweepChoices v-else-if="draft.sweep" v-model="draft" />
      <FormSections v-model="draft.entries" :draft="draft" :advanced="false" />
      <LaboratoryCurves
        v-if="form.takesLaboratory"
        :curves="draft.laboratory"
        :kind="kind"
        :offers-computed="kind === 'relperm'"
        @change="draft.laboratory = $event"
        @computed="draft.entries.swofPressure = 'laboratory'"
      />
      <div class="row">
        <el-button
          link
          :icon="showsAdvanced ? ChevronDown : ChevronRight"
          :aria-expanded="showsAdvanced"
          @click="toggleAdvanced"
          >Advanced</el-button
        >
        <span v-if="!showsAdvanced" class="muted small">{{ advancedTitles }}</span>
      </div>
      <FormSections v-if="showsAdvanced" v-model="draft.entries" :draft="draft" advanced />
    </div>
    <template #footer>
      <div class="outlook stack">
        <el-alert v-if="problem" type="error" :title="problem" :closable="false" show-icon />
        <template v-else>
          <el-alert
            v-for="warning in work.value?.warnings"
            :key="warning"
            type="warning"
            :title="inWindowWords(warning)"
            :closable="false"
            show-icon
          />
          <el-alert
            v-if="(seconds ?? 0) > LONG_RUN_S"
            type="info"
            title="This is a long run. It saves itself as it goes, and a smaller crop would be much quicker."
            :closable="false"
            show-icon
          />
        </template>
        <div class="row">
          <p class="grow" data-testid="forecast">
            <template v-if="seconds !== null && work.value && !problem">
              <strong>About {{ durationText(seconds) }}</strong
              >, in {{ bytesText(work.value.memoryBytes) }} of memory<template
                v-if="work.value.bondNumber !== undefined"
                >. Bond number about {{ work.value.bondNumber.toExponential(0) }}, from a guessed
                permeability</template
              >
              <span class="device clipped muted small">On {{ speed.value?.device }}</span>
            </template>
            <span v-else-if="!problem" class="muted">Estimating the time and the memory…</span>
          </p>
          <template v-if="hasServer">
            <span class="muted small" title="A run in the server goes on after this tab is closed."
              >Run in</span
            >
            <el-segmented v-model="place" :options="PLACES" aria-label="Run in" />
          </template>
          <el-button @click="emit('close')">Cancel</el-button>
          <el-button
            type="primary"
            :icon="Play"
            :disabled="problem !== null"
            :loading="isSending"
            @click="run"
            >{{ workbench.run ? 'Add to queue' : 'Run' }}</el-button
          >
        </div>
      </div>
    </template>
  </el-dialog>
</template>

<style scoped>
.form {
  display: grid;
  gap: 14px;
}
.name {
  width: 300px;
}
.form :deep(.fields) {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 10px 14px;
}
.outlook {
  padding-top: 12px;
  border-top: 1px solid var(--rule);
  text-align: left;
}
.outlook > .row {
  min-height: 38px;
}
.device {
  display: block;
}
</style>
