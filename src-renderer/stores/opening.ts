import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { EXAMPLES } from '../../src-shared/studies/examples.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { type ImageQuestion, OpenQuestion } from '../../src-shared/volume/reading.ts';
import type { PathKind } from '../../src-shared/workbench/protocol.ts';
import { api, json } from '../api/client.ts';
import { pathOfDrop } from '../api/drop.ts';
import { confirmed, messageOf, showError } from '../notices.ts';
import { useStudies } from './studies.ts';
import { useWorkbench } from './workbench.ts';

/** Choosing, opening and closing images and projects. */
export const useOpening = defineStore('opening', () => {
  const workbench = useWorkbench();
  /** The page's own file browser, while it is open. */
  const browsing = shallowRef<{ kind: PathKind; finish(path: string | null): void } | null>(null);
  /** An image that waits for an answer, such as a raw file's size. */
  const asked = shallowRef<{ image: ImageSettings; question: ImageQuestion; hint: string } | null>(null);
  const problem = ref<string | null>(null);
  const uploaded = ref<number | null>(null);

  async function choosePath(kind: PathKind): Promise<string | null> {
    if (window.desktop) return (await json(api.dialog.$post({ json: { kind } }))).path;
    const path = await new Promise<string | null>((finish) => (browsing.value = { kind, finish }));
    browsing.value = null;
    return path;
  }

  async function mayLeave(): Promise<boolean> {
    return (
      !workbench.run ||
      confirmed(
        'A study is running',
        'It will be saved, and can resume from here.',
        'Save and close',
        'Keep running',
      )
    );
  }

  function refuse(error: unknown): void {
    if (workbench.image) showError(error);
    else problem.value = messageOf(error);
  }

  async function open(path: string, reading: Partial<ImageSettings> = {}): Promise<void> {
    if (!(await mayLeave())) return;
    problem.value = asked.value = null;
    const image = { ...reading, path };
    try {
      workbench.accept(await json(api.open.$post({ json: image })));
    } catch (error) {
      if (error instanceof OpenQuestion)
        asked.value = { image, question: error.question, hint: error.message };
      else refuse(error);
    }
  }

  async function openExample({ id, description, study }: (typeof EXAMPLES)[number]): Promise<void> {
    problem.value = null;
    try {
      const state = await json(api.example.$post({ json: { id } }));
      workbench.accept(state);
      const like = { ...study, image: state.project?.image ?? study.image };
      useStudies().settingUp = { kind: study.kind, like, name: study.name, note: description };
    } catch (error) {
      refuse(error);
    }
  }

  async function chooseAndOpen(kind: PathKind): Promise<void> {
    const path = await choosePath(kind);
    if (path !== null) await open(path);
  }

  async function openDropped(transfer: DataTransfer): Promise<void> {
    const path = await pathOfDrop(transfer, (fraction) => (uploaded.value = fraction)).catch(refuse);
    uploaded.value = null;
    if (path) await open(path);
  }

  async function close(): Promise<void> {
    if (await mayLeave()) workbench.accept(await json(api.close.$post()));
  }

  return {
    browsing,
    asked,
    problem,
    uploaded,
    choosePath,
    open,
    openExample,
    chooseAndOpen,
    openDropped,
    close,
  };
});
