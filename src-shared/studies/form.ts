/** The window's forms, read off the study schema, so that a new key or kind of study needs no form of its own. */
import { z } from 'zod';
import { InputError } from '../errors.ts';
import { listModels } from '../models/catalogue.ts';
import { studySchema } from './schema.ts';
import type { Study } from './schema.ts';
import type { FieldHint } from './schemas/fields.ts';
import { asSweep } from './sweep-points.ts';
import type { SweptStudy } from './sweep-points.ts';

export interface FormField extends FieldHint {
  /** Dotted. */
  key: string;
  /** `numbers` are typed as a list. `labels` and `minerals` take their choices from the image. */
  control: 'number' | 'numbers' | 'one' | 'several' | 'labels' | 'minerals';
  choices: { value: string; description?: string }[];
}

export interface FormSection {
  title: string;
  advanced: boolean;
  fields: FormField[];
}

export interface StudyForm {
  kind: Study['kind'];
  title: string;
  description: string;
  sections: FormSection[];
  takesLaboratory: boolean;
}

interface Node extends Partial<FieldHint> {
  type?: string;
  enum?: string[];
  items?: Node;
  properties?: Record<string, Node>;
}

function controlOf(key: string, { type, items }: Node, hasChoices: boolean): FormField['control'] {
  if (type !== 'array') return hasChoices ? 'one' : 'number';
  if (hasChoices) return 'several';
  if (items?.properties?.label) return 'minerals';
  return key.endsWith('Labels') ? 'labels' : 'numbers';
}

function fieldOf(key: string, node: Node): FormField[] {
  const { title, description, unit, advanced, empty, isSequence, when } = node;
  if (!title || node.properties) return [];
  const choices = node.listsModels
    ? listModels().flatMap(({ name, floodsRock, summary }) =>
        (node.enum?.includes(name) ?? floodsRock) ? [{ value: name, description: summary }] : [],
      )
    : ((node.items ?? node).enum ?? []).map((value) => ({ value }));
  const control = controlOf(key, node, choices.length > 0);
  return [{ key, title, description, unit, advanced, empty, isSequence, when, control, choices }];
}

function formOf(schema: (typeof studySchema.options)[number]): StudyForm {
  const { title = '', description = '', properties = {} } = z.toJSONSchema(schema, { io: 'input' }) as Node;
  const entries = Object.entries(properties);
  const loose = entries.flatMap(([key, node]) => fieldOf(key, node));
  const groups = entries.map(([key, node]) => ({
    title: node.title ?? '',
    advanced: node.advanced ?? false,
    fields: Object.entries(node.properties ?? {}).flatMap(([name, child]) =>
      fieldOf(`${key}.${name}`, child),
    ),
  }));
  const flow = (advanced: boolean): FormSection => ({
    title: advanced ? 'Options' : 'Experiment',
    advanced,
    fields: loose.filter((one) => Boolean(one.advanced) === advanced),
  });
  const sections = [flow(false), flow(true), ...groups].filter(({ fields }) => fields.length > 0);
  return {
    kind: schema.shape.kind.value,
    title,
    description,
    sections,
    takesLaboratory: 'laboratory' in properties,
  };
}

let forms: StudyForm[] | undefined;

export function studyForms(): StudyForm[] {
  return (forms ??= studySchema.options.map(formOf));
}

export function formFor(kind: string): StudyForm {
  const form = studyForms().find((one) => one.kind === kind);
  if (!form) throw new InputError(`There is no kind of study called "${kind}".`);
  return form;
}

export const fieldsOf = ({ sections }: StudyForm): FormField[] => sections.flatMap(({ fields }) => fields);

/** The field of the setting that a sweep varies; undefined for one that no form shows. */
export function sweptField(study: SweptStudy): FormField | undefined {
  const { base, parameter } = asSweep(study);
  return studyForms()
    .flatMap((form) => (form.kind === base.kind ? fieldsOf(form) : []))
    .find(({ key }) => key === parameter);
}
