import { onScopeDispose, shallowReactive, watch } from 'vue';
import { messageOf } from './notices.ts';

export interface Latest<T> {
  /** The last answer, which is out of date while `isPending`. */
  value: T | null;
  error: string | null;
  isPending: boolean;
}

/**
 * Keeps an answer up to date with its question, asking one at a time and skipping questions that were overtaken.
 * Questions are compared as JSON. A null question has a null answer.
 */
export function useLatest<Question, T>(
  question: () => Question | null,
  ask: (question: Question) => Promise<T>,
  delayMs = 0,
): Latest<T> {
  const latest = shallowReactive<Latest<T>>({ value: null, error: null, isPending: false });
  let [wanted, isAsking, timer] = ['null', false, 0];

  async function catchUp(): Promise<void> {
    if (isAsking) return;
    isAsking = true;
    for (let asked = ''; asked !== wanted;) {
      asked = wanted;
      try {
        Object.assign(latest, {
          value: asked === 'null' ? null : await ask(JSON.parse(asked) as Question),
          error: null,
        });
      } catch (error) {
        if (asked === wanted) Object.assign(latest, { value: null, error: messageOf(error) });
      }
    }
    isAsking = latest.isPending = false;
  }

  watch(
    () => JSON.stringify(question()),
    (text, before) => {
      wanted = text;
      latest.isPending = true;
      clearTimeout(timer);
      timer = window.setTimeout(catchUp, before === undefined ? 0 : delayMs);
    },
    { immediate: true },
  );
  onScopeDispose(() => {
    clearTimeout(timer);
    wanted = 'null';
  });
  return latest;
}
