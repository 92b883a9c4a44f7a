/** Reading and setting a study's values by their dotted keys. */
type Tree = Record<string, unknown>;

export function valueAt(tree: object, key: string): unknown {
  return key.split('.').reduce<unknown>((branch, name) => (branch as Tree | undefined)?.[name], tree);
}

/** Returns a copy. */
export function withValue(tree: object, key: string, value: unknown): object {
  const [name, ...rest] = key.split('.');
  return {
    ...tree,
    [name]: rest.length === 0 ? value : withValue((tree as Tree)[name] ?? {}, rest.join('.'), value),
  };
}
