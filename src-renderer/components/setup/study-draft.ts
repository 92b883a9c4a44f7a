import { InputError } from '../../../src-shared/errors.ts';
import type { FormField, StudyForm } from '../../../src-shared/studies/form.ts';
import { valueAt, withValue } from '../../../src-shared/studies/keys.ts';
import { parseStudy } from '../../../src-shared/studies/parse.ts';
import type { Study } from '../../../src-shared/studies/schema.ts';
import { parseNumber } from '../../../src-shared/units/parse.ts';

/** A form's entries by key. Numbers are held as typed. */
export type Entries = Record<string, string | string[]>;

const fieldsOf = ({ sections }: StudyForm): FormField[] => sections.flatMap(({ fields }) => fields);

export function entriesOf(form: StudyForm, study: Study): Entries {
  return Object.fromEntries(
    fieldsOf(form).map(({ key }) => {
      const value = valueAt(study, key);
      return [key, Array.isArray(value) ? value.map(String) : String(value ?? '')];
    }),
  );
}

function valueOf({ control, title }: FormField, entry: string | string[]): unknown {
  if (Array.isArray(entry) && entry.length === 0) throw new InputError(`${title}: choose at least one.`);
  if (control !== 'number') return Array.isArray(entry) ? [...entry] : entry;
  try {
    return String(entry).trim() === '' ? undefined : parseNumber(String(entry));
  } catch (error) {
    throw new InputError(`${title}: ${(error as Error).message}`);
  }
}

/** Throws an `InputError` that names the field at fault. An empty entry takes its default. */
export function studyFrom(form: StudyForm, entries: Entries, base: object): Study {
  const fields = fieldsOf(form);
  const study = fields.reduce(
    (tree, field) => withValue(tree, field.key, valueOf(field, entries[field.key])),
    base,
  );
  return parseStudy(study, (path) => fields.find(({ key }) => key === path)?.title ?? path);
}
