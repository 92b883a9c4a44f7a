<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { sampleVoxelSize } from '../../../src-shared/preparation/settle.ts';
import { FROM_UM, quantity } from '../../../src-shared/reports/display-units.ts';
import { microporousColour } from '../../../src-shared/reports/theme.ts';
import { cropDimensions } from '../../../src-shared/volume/crop.ts';
import { voxelCount } from '../../../src-shared/volume/volume.ts';
import type { ImageInfo } from '../../../src-shared/workbench/protocol.ts';
import { api, json } from '../../api/client.ts';
import { useLatest } from '../../latest.ts';
import { inWindowWords } from '../../notices.ts';
import { useOpening } from '../../stores/opening.ts';
import { useStudies } from '../../stores/studies.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import { PHASE_COLOURS } from '../../view/colours.ts';
import { useDisplay } from '../../view/displays.ts';
import SceneView from '../view/SceneView.vue';
import CropFields from './CropFields.vue';
import LabelRoles from './LabelRoles.vue';
import { draftOf } from './sample-draft.ts';
import SampleFigures from './SampleFigures.vue';
import SegmentFields from './SegmentFields.vue';
import ShapeFields from './ShapeFields.vue';
import SlicePane from './SlicePane.vue';

const props = defineProps<{ image: ImageInfo }>();
const [workbench, opening, studies] = [useWorkbench(), useOpening(), useStudies()];

const ROCK_GREYS = ['#c9ccd1', '#8d939b', '#e8eaec', '#656b73'];
const DRAG_PAUSE_MS = 200;
/** A larger crop is prepared as a whole only on request, since the slices would have to wait for it. */
const MOST_LIVE_VOXELS = 128 ** 3;

const draft = draftOf(props.image, workbench.project?.image);
const name = ref(
  props.image.name
    .replace(/^builtin:grain-pack$/, 'Grain pack')
    .replace(/(\.(ome|seg|tiff?|btf|raw|mh[ad]|nrrd|nhdr|am|vti|np[yz]|zip|tar|t?gz))+$/i, ''),
);
const parent = ref(workbench.state?.projectsFolder ?? '');

const isGrey = draft.preparing.method !== 'none';
const prepared = computed(() => {
  const preparation = draft.preparation.settings;
  return preparation || isGrey ? { crop: draft.crop, preparation } : null;
});
const survey = useLatest(
  () => (isGrey ? prepared.value : null),
  (settings) => json(api.image.survey.$post({ json: settings })),
);
const labels = computed(() =>
  isGrey
    ? draft.labels.map(({ label }) => ({
        value: label,
        count: (survey.value?.thresholds.length && survey.value.labels.at(label)?.count) || 0,
      }))
    : props.image.labels,
);

const applied = ref('');
const isHeldBack = computed(
  () =>
    draft.shape?.preparation !== undefined &&
    voxelCount(cropDimensions(draft.crop)) > MOST_LIVE_VOXELS &&
    applied.value !== JSON.stringify(prepared.value),
);
const shape = computed(() => (isHeldBack.value ? null : draft.shape));
const emptyText = computed(() => {
  if (isHeldBack.value) return 'Choose “Apply to the whole sample” to see the pore space.';
  if (!draft.preparation.isReady) return 'Complete the preparation to see the pore space.';
  return draft.microporous.declared
    ? 'Mark the label that is pore to see the pore space.'
    : 'Give the microporous label’s numbers to see the pore space.';
});
const display = useDisplay(
  () => shape.value && { of: 'sample', image: props.image.key, sample: shape.value },
  DRAG_PAUSE_MS,
);

const isDrawn = ref(false);
/** The figures wait for the picture of their sample, which is the sooner for it. */
const isPictured = ref(false);
watch(
  [() => display.isPending, isDrawn],
  ([isPending, drawn]) => (isPictured.value = !isPending && (drawn || isPictured.value)),
  { flush: 'post' },
);

const colours = computed(() =>
  draft.labels.map((one) => {
    const place = draft.labels.filter(({ role }) => role === one.role).indexOf(one);
    if (one.role === 'Microporous') return microporousColour(place);
    return one.role === 'Pore' ? PHASE_COLOURS.pore : ROCK_GREYS[place % ROCK_GREYS.length];
  }),
);
const sampleSizeUm = computed(() =>
  sampleVoxelSize({ voxelSizeUm: draft.voxel.sizeUm ?? undefined, preparation: draft.preparation.settings }),
);
const extent = computed(() => {
  const [sizeUm, sides] = [sampleSizeUm.value, display.value?.frame.sampleDimensions];
  const shown = draft.preparation.settings ? sides : cropDimensions(draft.crop);
  return sizeUm && shown?.map((side) => quantity(side * sizeUm, FROM_UM)).join(' × ');
});
const missing = computed(() => {
  if (draft.preparation.problem) return draft.preparation.problem;
  if (!draft.microporous.declared) return 'Give the microporous label’s numbers.';
  if (!draft.shape) return 'Mark the label that is pore.';
  if (draft.voxel.sizeUm === null) return 'Give the voxel size.';
  return workbench.project || name.value.trim() ? null : 'Name the project.';
});

async function chooseParent(): Promise<void> {
  parent.value = (await opening.choosePath('folder')) ?? parent.value;
}

async function keep(): Promise<void> {
  const sample = { ...draft.shape, voxelSizeUm: draft.voxel.sizeUm ?? undefined };
  const call = workbench.project
    ? api.project.sample.$put({ json: sample })
    : api.project.$post({ json: { parent: parent.value, name: name.value, sample } });
  workbench.accept(await json(call));
  studies.isEditingSample = false;
}
</script>

<template>
  <main>
    <SlicePane
      v-model="draft.crop"
      :image="image"
      :colours="colours"
      :prepared="prepared"
      :is-grey="isGrey"
    />
    <SceneView
      v-model:drawn="isDrawn"
      class="preview"
      :display="display"
      :voxel-size-um="sampleSizeUm"
      :empty="emptyText"
      picture-name="Pore space"
    />
    <aside>
      <div class="side-panel grow">
        <section class="stack">
          <div>
            <h2 class="clipped">{{ image.name }}</h2>
            <p class="muted small">{{ image.dimensions.join(' × ') }} voxels</p>
          </div>
          <p v-for="note in image.notes" :key="note" class="muted small">{{ inWindowWords(note) }}</p>
        </section>
        <SegmentFields v-if="isGrey" v-model="draft.preparing" :survey="survey.value" />
        <section class="stack">
          <el-alert v-if="survey.error" type="error" :title="survey.error" :closable="false" />
          <h3>Labels</h3>
          <LabelRoles v-model="draft.labels" :labels="labels" :colours="colours" />
          <el-alert
            v-if="draft.microporous.problem"
            type="error"
            :title="draft.microporous.problem"
            :closable="false"
          />
          <p v-if="image.poreLabels && !workbench.project" class="muted small">
            The rarer label was taken as pore. Check it in the slice.
          </p>
        </section>
        <section class="stack">
          <div class="row">
            <h3 class="grow">Voxel size</h3>
            <span v-if="draft.preparing.resample" class="muted small">the finest spacing</span>
            <el-input
              v-else
              v-model="draft.voxelSize"
              class="voxel"
              placeholder="Required"
              aria-label="Voxel size"
            >
              <template v-if="!/m\s*$/.test(draft.voxelSize)" #suffix>µm</template>
            </el-input>
          </div>
          <el-alert v-if="draft.voxel.problem" type="error" :title="draft.voxel.problem" :closable="false" />
          <p v-else-if="extent" class="muted small">
            The sample is {{ extent
            }}<template v-if="sampleSizeUm !== draft.voxel.sizeUm"
              >, in voxels of {{ sampleSizeUm }} µm</template
            >.
          </p>
        </section>
        <CropFields v-model="draft.crop" :dimensions="image.dimensions" />
        <section v-if="!isHeldBack">
          <SampleFigures :sample="shape" :is-waiting="!isPictured" />
        </section>
        <ShapeFields v-model="draft.preparing" />
      </div>
      <footer class="stack">
        <el-button v-if="isHeldBack" @click="applied = JSON.stringify(prepared)"
          >Apply to the whole sample</el-button
        >
        <template v-if="!workbench.project">
          <el-input v-model="name" aria-label="Project name" maxlength="200"
            ><template #prepend>Project</template></el-input
          >
          <div class="row small">
            <span class="grow clipped muted" :title="parent">In {{ parent }}</span>
            <el-button link type="primary" size="small" @click="chooseParent">Change</el-button>
          </div>
        </template>
        <div class="row">
          <span class="missing grow small">{{ missing }}</span>
          <el-button @click="workbench.project ? (studies.isEditingSample = false) : opening.close()"
            >Cancel</el-button
          >
          <el-button type="primary" :disabled="missing !== null || display.error !== null" @click="keep">{{
            workbench.project ? 'Save sample' : 'Create project'
          }}</el-button>
        </div>
      </footer>
    </aside>
  </main>
</template>

<style scoped>
main {
  display: grid;
  grid-template: minmax(0, 1fr) / 1fr 1fr 350px;
}
.preview,
aside {
  border-left: 1px solid var(--rule);
}
aside {
  display: flex;
  flex-direction: column;
  min-width: 0;
  background: var(--panel);
}
.side-panel > section {
  padding-block: 10px;
}
h2 {
  font-size: 16px;
}
.voxel {
  width: 140px;
}
footer {
  padding: 12px 16px;
  border-top: 1px solid var(--rule);
}
.missing {
  color: var(--el-color-warning);
}
</style>
