/** The window's forms, read off the study schema, so that a new key or kind of study needs no form of its own. */
import { z } from 'zod';
import { listModels } from '../models/catalogue.ts';
import { studySchema } from './schema.ts';
import type { Study } from './schema.ts';
import type { FieldHint } from './schemas/fields.ts';

export interface FormField extends FieldHint {
  /** Dotted. */
  key: string;
  control: 'number' | 'one' | 'several';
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
}

interface Node extends Partial<FieldHint> {
  type?: string;
  enum?: string[];
  items?: Node;
  properties?: Record<string, Node>;
}

function fieldOf(key: string, node: Node): FormField[] {
  const { title, description, unit, advanced, isSequence } = node;
  if (!title || node.properties) return [];
  const choices = node.listsModels
    ? listModels().flatMap(({ name, floodsRock, summary }) =>
        floodsRock ? [{ value: name, description: summary }] : [],
      )
    : ((node.items ?? node).enum ?? []).map((value) => ({ value }));
  const control = choices.length === 0 ? 'number' : node.type === 'array' ? 'several' : 'one';
  return [{ key, title, description, unit, advanced, isSequence, control, choices }];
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
    title: 'Flow',
    advanced,
    fields: loose.filter((one) => Boolean(one.advanced) === advanced),
  });
  const sections = [flow(false), flow(true), ...groups].filter(({ fields }) => fields.length > 0);
  return { kind: schema.shape.kind.value, title, description, sections };
}

export function studyForms(): StudyForm[] {
  return studySchema.options.map(formOf);
}
