<script setup lang="ts">
import type { StudyForm } from '../../../src-shared/studies/form.ts';
import type { ImageSettings } from '../../../src-shared/studies/schema.ts';
import type { ImageInfo } from '../../../src-shared/workbench/protocol.ts';
import { useStudies } from '../../stores/studies.ts';
import { useDisplay } from '../../view/displays.ts';
import SceneView from '../view/SceneView.vue';
import ViewControls from '../view/ViewControls.vue';

const props = defineProps<{ image: ImageInfo; sample: ImageSettings; forms: StudyForm[] }>();
const studies = useStudies();
const display = useDisplay(() => ({
  of: 'sample',
  image: props.image.key,
  sample: { crop: props.sample.crop, poreLabels: props.sample.poreLabels },
}));
</script>

<template>
  <div class="first">
    <SceneView :display="display" :voxel-size-um="sample.voxelSizeUm ?? null" picture-name="Pore space" />
    <aside class="side-panel">
      <section v-for="{ kind, title, description } in forms" :key="kind" class="stack">
        <h3>{{ title }}</h3>
        <p class="small">{{ description }}</p>
        <el-button type="primary" @click="studies.settingUp = { kind }"
          >Set up {{ title.toLowerCase() }}</el-button
        >
      </section>
      <ViewControls v-if="display.value" :frame="display.value.frame" />
    </aside>
  </div>
</template>

<style scoped>
.first {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 276px;
}
aside {
  border-left: 1px solid var(--rule);
}
</style>
