/** What a set-up form holds, and the study that it stands for. */
import { InputError } from '../../../src-shared/errors.ts';
import { fieldsOf, formFor } from '../../../src-shared/studies/form.ts';
import type { FormField, StudyForm } from '../../../src-shared/studies/form.ts';
import { valueAt, withValue } from '../../../src-shared/studies/keys.ts';
import { parseStudy } from '../../../src-shared/studies/parse.ts';
import type { ImageSettings, LaboratoryCurve, Study } from '../../../src-shared/studies/schema.ts';
import { identity } from '../../../src-shared/studies/schemas/common.ts';
import { asSweep, comparisonOf } from '../../../src-shared/studies/sweep-points.ts';
import { parseNumbers, parsePressuresPa } from '../../../src-shared/units/lists.ts';
import { parseNumber, parsePressurePa } from '../../../src-shared/units/parse.ts';

/** Numbers are held as typed. The angles of minerals are held by label. */
export type Entry = string | string[] | Record<string, string>;
export type Entries = Record<string, Entry>;

export interface Draft {
  /** In a sweep, that of the study which is repeated. */
  form: StudyForm;
  /** Gives the settings that have no field. */
  origin: Study;
  name: string;
  entries: Entries;
  laboratory: LaboratoryCurve[];
  /** A comparison is a sweep over the model. */
  sweep: { parameter: string; values: Entry; compares?: boolean } | null;
}

export const SWEPT_KINDS = ['flood', 'relperm', 'capillary-pressure', 'miscible', 'permeability'] as const;

function entryOf({ control }: FormField, value: unknown): Entry {
  const list: unknown[] = Array.isArray(value) ? value : [];
  if (control === 'numbers') return list.join(', ');
  if (control === 'several' || control === 'labels') return list.map(String);
  if (control !== 'minerals') return String(value ?? '');
  const minerals = list as { label: number; contactAngleDeg: number }[];
  return Object.fromEntries(minerals.map(({ label, contactAngleDeg }) => [label, String(contactAngleDeg)]));
}

export function entriesOf(form: StudyForm, study: Study): Entries {
  return Object.fromEntries(
    fieldsOf(form).map((field) => [field.key, entryOf(field, valueAt(study, field.key))]),
  );
}

export const usualStudy = (kind: Study['kind'], image: ImageSettings): Study => parseStudy({ kind, image });

export function draftOf(study: Study, name: string): Draft {
  const origin =
    'base' in study ? parseStudy({ ...study.base, image: study.image, solver: study.solver }) : study;
  const form = formFor(origin.kind);
  const laboratory = 'laboratory' in origin ? origin.laboratory : [];
  const draft: Draft = { form, origin, name, entries: entriesOf(form, origin), laboratory, sweep: null };
  if (!('base' in study)) return draft;
  const { parameter, values } = asSweep(study);
  draft.sweep = { parameter, values: '', ...(study.kind === 'comparison' && { compares: true }) };
  draft.sweep.values = entryOf(valuesField(draft), values);
  return draft;
}

/** A sweep of another kind of study, which keeps the sample, the fluids and the solver. */
export function withKind(draft: Draft, kind: Study['kind']): Draft {
  const fresh = draftOf(usualStudy(kind, draft.origin.image), draft.name);
  const kept = Object.entries(draft.entries).filter(
    ([key]) => key in fresh.entries && /^(axis$|(fluids|wettability|solver)\.)/.test(key),
  );
  const next = { ...fresh, entries: { ...fresh.entries, ...Object.fromEntries(kept) }, sweep: draft.sweep };
  const fields = sweepableFields(next);
  return fields.some(({ key }) => key === draft.sweep?.parameter) ? next : withParameter(next, fields[0].key);
}

/** The values start as the one that the setting has, or as all its choices. */
export function withParameter(draft: Draft, parameter: string): Draft {
  const next = { ...draft, sweep: { parameter, values: draft.entries[parameter] } };
  const { choices } = valuesField(next);
  if (choices.length > 0) next.sweep.values = choices.map(({ value }) => value);
  return next;
}

function applies({ when }: FormField, { entries, sweep }: Draft): boolean {
  if (!when) return true;
  const [key, values] = when;
  const entry = key === sweep?.parameter ? sweep.values : entries[key];
  return [entry].flat().some((value) => values.includes(String(value)));
}

/** Only a flood's timeline can name a frame to start from. */
function offered(field: FormField, { origin }: Draft): FormField {
  if (field.key !== 'start' || valueAt(origin, 'startFile')) return field;
  return { ...field, choices: field.choices.filter(({ value }) => value !== 'frame') };
}

/** Those of the fields that matter to the draft as it stands. */
export function shownFields(fields: FormField[], draft: Draft): FormField[] {
  // Only the usual method of each kind uses a model.
  const fixed = [draft.sweep?.parameter, draft.sweep?.compares && 'method'];
  return fields
    .filter((field) => applies(field, draft) && !fixed.includes(field.key))
    .map((field) => offered(field, draft));
}

export function sweepableFields(draft: Draft): FormField[] {
  return fieldsOf(draft.form).filter(
    (field) =>
      applies(field, draft) &&
      (field.control === 'number' || field.choices.length > 1) &&
      field.control !== 'several' &&
      !/^(solver\.|fields$|start$|refine$)/.test(field.key),
  );
}

/** The field in which a sweep's values are given. */
export function valuesField({ form, sweep }: Draft): FormField {
  const { unit, choices = [] } = fieldsOf(form).find(({ key }) => key === sweep?.parameter) ?? {};
  return {
    key: 'values',
    title: 'Values',
    unit,
    choices,
    control: choices.length > 0 ? 'several' : 'numbers',
  };
}

function parsed({ control, unit, empty }: FormField, entry: Entry): unknown {
  if (typeof entry === 'string') {
    if (entry.trim() === '') return undefined;
    if (unit === 'Pa' && /[a-z]\s*$/i.test(entry))
      return control === 'numbers' ? parsePressuresPa(entry) : parsePressurePa(entry);
    return control === 'one' ? entry : control === 'numbers' ? parseNumbers(entry) : parseNumber(entry);
  }
  if (Array.isArray(entry)) {
    if (entry.length === 0 && !empty) throw new InputError('choose at least one.');
    return entry.map((value) => (control === 'labels' ? Number(value) : value));
  }
  return Object.entries(entry)
    .filter(([, angle]) => angle.trim() !== '')
    .map(([label, angle]) => ({ label: Number(label), contactAngleDeg: parseNumber(angle) }));
}

function valueOf(field: FormField, entry: Entry): unknown {
  try {
    return parsed(field, entry);
  } catch (error) {
    throw new InputError(`${field.title}: ${(error as Error).message}`);
  }
}

/** Throws an `InputError` that names the field at fault. An empty or hidden entry takes its default. */
export function studyFrom(draft: Draft): Study {
  const { form, origin, name, entries, laboratory, sweep } = draft;
  const fields = fieldsOf(form);
  const shown = new Set(shownFields(fields, draft).map(({ key }) => key));
  const titleOf = (path: string): string =>
    fields.find(({ key }) => path === key || path.startsWith(`${key}.`))?.title ?? path;
  const rest = {
    ...origin,
    name,
    ...(form.takesLaboratory && { laboratory }),
    ...('startFile' in origin && entries.start !== 'frame' && { startFile: undefined }),
  };
  const tree = fields.reduce<object>(
    (study, field) =>
      withValue(study, field.key, shown.has(field.key) ? valueOf(field, entries[field.key]) : undefined),
    rest,
  );
  if (!sweep) return parseStudy(tree, titleOf);
  if (sweep.compares) return comparisonOf(parseStudy(tree, titleOf), sweep.values as string[]);

  const swept = fields.find(({ key }) => key === sweep.parameter);
  if (swept && !applies(swept, draft))
    throw new InputError(`${swept.title} plays no part in the study as it is set up. Vary another setting.`);
  const values = valueOf(valuesField(draft), sweep.values) as (number | string)[] | undefined;
  if (!values) throw new InputError('Values: give at least one.');
  const [first] = values.map((value) => parseStudy(withValue(tree, sweep.parameter, value), titleOf));
  const base = Object.fromEntries(Object.entries(first).filter(([key]) => !(key in identity)));
  const { image, solver } = first;
  return parseStudy(
    { kind: 'sweep', name, image, solver, base, parameter: sweep.parameter, values },
    () => 'Values',
  );
}
