<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import { studyForms } from '../../../src-shared/studies/form.ts';
import { cropDimensions } from '../../../src-shared/volume/crop.ts';
import type { ImageInfo, WorkbenchState } from '../../../src-shared/workbench/protocol.ts';
import { useStudies } from '../../stores/studies.ts';
import StudyDialog from '../setup/StudyDialog.vue';
import FirstStudy from './FirstStudy.vue';
import StudyList from './StudyList.vue';
import StudyPane from './StudyPane.vue';

const props = defineProps<{ image: ImageInfo; project: NonNullable<WorkbenchState['project']> }>();
const studies = useStudies();
const forms = studyForms();
const form = computed(() => forms.find(({ kind }) => kind === studies.settingUp?.kind));
const sides = computed(() =>
  props.project.image.crop ? cropDimensions(props.project.image.crop) : props.image.dimensions,
);
</script>

<template>
  <main>
    <nav class="side-panel" aria-label="Project">
      <section>
        <h1 class="clipped" :title="project.name">{{ project.name }}</h1>
        <p class="muted small">{{ sides.join(' × ') }} voxels of {{ project.image.voxelSizeUm }} µm</p>
        <el-button link type="primary" size="small" @click="studies.isEditingSample = true"
          >Edit the sample</el-button
        >
      </section>
      <section class="stack">
        <h3>Studies</h3>
        <div class="new row">
          <el-button
            v-for="{ kind, title } in forms"
            :key="kind"
            size="small"
            :icon="Plus"
            :aria-label="`New ${title.toLowerCase()}`"
            @click="studies.settingUp = { kind }"
            >{{ title }}</el-button
          >
        </div>
        <StudyList />
      </section>
    </nav>
    <StudyPane
      v-if="studies.selected"
      :key="studies.selected.id"
      :summary="studies.selected"
      :image="image"
    />
    <FirstStudy v-else :image="image" :sample="project.image" :forms="forms" />
    <StudyDialog
      v-if="form"
      :key="form.kind"
      :form="form"
      :like="studies.settingUp?.like"
      :image="project.image"
      @close="studies.settingUp = null"
    />
  </main>
</template>

<style scoped>
main {
  display: grid;
  grid-template: minmax(0, 1fr) / 236px minmax(0, 1fr);
}
nav {
  border-right: 1px solid var(--rule);
}
h1 {
  font-size: 16px;
}
.el-button.is-link {
  padding-left: 0;
  border-left: 0;
}
.new {
  flex-wrap: wrap;
}
.new > * {
  flex: auto;
}
</style>
