<script setup lang="ts">
import { ArrowUp, Box, File, Folder } from '@lucide/vue';
import { computed, ref } from 'vue';
import { bytesText } from '../../../src-shared/units/text.ts';
import type { FolderListing, PathKind } from '../../../src-shared/workbench/protocol.ts';
import { api, json } from '../../api/client.ts';
import { messageOf } from '../../notices.ts';

const props = defineProps<{ kind: PathKind }>();
const emit = defineEmits<{ finish: [path: string | null] }>();

const TITLES: Record<PathKind, string> = {
  image: 'Open image',
  slices: 'Open folder of slices',
  project: 'Open project',
  folder: 'Choose a folder',
};
const ICONS = { folder: Folder, project: Box, file: File };
const LAST_FOLDER = 'last folder';

const listing = ref<FolderListing | null>(null);
const typed = ref('');
const isTyping = ref(false);
const problem = ref<string | null>(null);
const takesFolder = computed(() => props.kind === 'slices' || props.kind === 'folder');

/** Opens what can be opened, and otherwise goes into it. */
async function visit(path: string, { mayOpen = true } = {}): Promise<void> {
  try {
    const found = await json(api.folder.$get({ query: { path } }));
    if (mayOpen && !takesFolder.value && (found.file || found.isProject))
      return emit('finish', found.file ?? found.path);
    // What the user is typing meanwhile is not overwritten by the first listing.
    if (mayOpen || !isTyping.value) typed.value = found.path;
    [listing.value, problem.value] = [found, null];
    sessionStorage.setItem(LAST_FOLDER, found.path);
  } catch (error) {
    problem.value = messageOf(error);
  }
}

void visit(sessionStorage.getItem(LAST_FOLDER) ?? '.', { mayOpen: false });
</script>

<template>
  <el-dialog :model-value="true" :title="TITLES[kind]" width="640" align-center @close="emit('finish', null)">
    <div class="stack">
      <div class="row">
        <el-button
          :icon="ArrowUp"
          aria-label="Parent folder"
          :disabled="listing?.parent === listing?.path"
          @click="listing && visit(listing.parent)"
        />
        <el-input v-model="typed" aria-label="Path" @focus="isTyping = true" @keydown.enter="visit(typed)" />
      </div>
      <el-alert v-if="problem" type="error" :title="problem" :closable="false" show-icon />
      <ul>
        <li v-for="entry in listing?.entries" :key="entry.path">
          <button
            class="entry"
            :disabled="entry.kind === 'file' && kind !== 'image'"
            @click="visit(entry.path)"
          >
            <component :is="ICONS[entry.kind]" :class="entry.kind" />
            <span class="grow clipped">{{ entry.name }}</span>
            <span class="muted small">{{
              { file: bytesText(entry.bytes), project: 'Project', folder: '' }[entry.kind]
            }}</span>
          </button>
        </li>
        <li v-if="listing?.entries.length === 0" class="note muted">This folder is empty.</li>
        <li v-if="listing?.leftOut" class="note muted">
          And {{ listing.leftOut }} more. Type a path to reach one.
        </li>
      </ul>
    </div>
    <template #footer>
      <div class="row">
        <span class="grow origin muted small">These are the files of the machine that runs Meniscus.</span>
        <el-button @click="emit('finish', null)">Cancel</el-button>
        <el-button v-if="takesFolder" type="primary" :disabled="!typed" @click="emit('finish', typed)"
          >Choose this folder</el-button
        >
      </div>
    </template>
  </el-dialog>
</template>

<style scoped>
ul {
  height: min(380px, 50vh);
  padding: 4px;
  overflow-y: auto;
  border: 1px solid var(--rule);
  border-radius: 6px;
}
.entry {
  padding-block: 5px;
}
.entry:disabled {
  opacity: 0.5;
  cursor: default;
}
.folder,
.project {
  color: var(--accent);
}
.note {
  padding: 12px;
}
.origin {
  text-align: left;
}
</style>
