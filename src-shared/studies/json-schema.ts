/** The JSON Schema of a study file, for editors and other programs. */
import { z } from 'zod';
import { studySchema } from './schema.ts';

type Node = z.core.JSONSchema.JSONSchema;

/** These are for the window's forms alone, and strict validators refuse keywords that they do not know. */
const FORM_HINTS = ['unit', 'advanced', 'empty', 'listsModels', 'isSequence', 'when'];

const NUMBER_AS_TEXT = '^\\s*[+-]?\\.?\\d';
const TEXT_FORMS: Record<string, Node> = {
  size: { type: 'string', pattern: '^\\s*\\d+(\\s*[xX×,]\\s*\\d+){2}\\s*$' },
  crop: { type: 'string', pattern: '^\\s*\\d+\\s*:\\s*\\d+(\\s*,\\s*\\d+\\s*:\\s*\\d+){2}\\s*$' },
};

/** Lets a key take what a file may hold beyond the study itself: text for a number, or a file for a curve. */
function widened(given: Node, path: string[]): Node {
  const node: Node = Object.fromEntries(Object.entries(given).filter(([key]) => !FORM_HINTS.includes(key)));
  const { properties, items } = node;
  if (given.unit) node.title = `${node.title} (${String(given.unit)})`;
  if (properties) {
    node.properties = Object.fromEntries(
      Object.entries(properties).map(([key, child]) => [key, widened(child as Node, [...path, key])]),
    );
  }
  if (typeof items === 'object') {
    const entry = [...path, 'entry'];
    node.items = Array.isArray(items)
      ? items.map((one) => widened(one as Node, entry))
      : widened(items, entry);
  }
  if (path.join() === 'laboratory,entry') return { anyOf: [node, { type: 'string', title: 'A CSV file' }] };
  if (path.length === 2 && path[0] === 'image' && TEXT_FORMS[path[1]])
    return { anyOf: [node, TEXT_FORMS[path[1]]] };
  if ((node.type !== 'number' && node.type !== 'integer') || 'const' in node) return node;
  const { title, description, default: usual, ...number } = node;
  return { title, description, default: usual, anyOf: [number, { $ref: '#/definitions/numberAsText' }] };
}

export function studyJsonSchema(): Node {
  const definitions: Record<string, unknown> = {
    numberAsText: { type: 'string', pattern: NUMBER_AS_TEXT, title: 'A number, with any unit of its kind' },
  };
  /** Most groups are the same in every kind of study, and are given once. */
  function shared([key, node]: [string, unknown]): [string, unknown] {
    const isGroup = key === 'laboratory' || (node as Node).properties !== undefined;
    const isSame = isGroup && JSON.stringify((definitions[key] ??= node)) === JSON.stringify(node);
    return [key, isSame ? { $ref: `#/definitions/${key}` } : node];
  }
  const kinds = studySchema.options.map((option) => {
    const { $schema, ...kind } = widened(z.toJSONSchema(option, { io: 'input', target: 'draft-7' }), []);
    const properties = Object.fromEntries(Object.entries(kind.properties ?? {}).map(shared));
    return { $schema, kind: { ...kind, properties: { $schema: { type: 'string' }, ...properties } } as Node };
  });
  return {
    $schema: kinds[0].$schema,
    title: 'Meniscus study',
    oneOf: kinds.map(({ kind }) => kind),
    definitions,
  };
}
