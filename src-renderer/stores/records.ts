import { shallowRef } from 'vue';
import type { ShallowRef } from 'vue';
import type { RecordUpdate } from '../../src-shared/workbench/protocol.ts';
import { api, json } from '../api/client.ts';
import { useLatest } from '../latest.ts';
import { useWorkbench } from './workbench.ts';

export type Records = Record<number, RecordUpdate | undefined>;

/** Charts of a running study are redrawn no more often than this. */
const REFRESH_MS = 1000;

/** The histories of some studies, kept up to date. Only new rows are fetched. */
export function useRecords(ids: () => number[]): ShallowRef<Records> {
  const workbench = useWorkbench();
  const records = shallowRef<Records>({});

  async function update(id: number): Promise<[number, RecordUpdate]> {
    const known = records.value[id];
    const query = { epoch: String(known?.epoch ?? 0), rows: String(known?.history.length ?? 0) };
    const next = await json(api.studies[':id'].record.$get({ param: { id: String(id) }, query }));
    return [id, { ...next, history: [...(known?.history.slice(0, next.from) ?? []), ...next.history] }];
  }

  useLatest(
    () => {
      const isLive = ids().includes(workbench.run?.id ?? 0);
      return {
        ids: ids(),
        statuses: workbench.studies.map(({ status }) => status),
        revision: isLive ? workbench.state?.revision : null,
      };
    },
    async ({ ids: wanted, revision }) => {
      records.value = Object.fromEntries(await Promise.all(wanted.map(update)));
      if (revision !== null) await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    },
  );
  return records;
}
