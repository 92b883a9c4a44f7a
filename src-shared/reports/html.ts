/** Markup that is safe to emit. Construct one directly only from text that the program itself made. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

/** `false` and `null` render as nothing, so that a condition can guard a fragment. */
export type Content = Html | string | number | false | null | readonly Content[];

function render(content: Content): string {
  if (content === false || content === null) return '';
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(render).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag that escapes every value but nested `Html`. */
export function html(strings: TemplateStringsArray, ...values: Content[]): Html {
  const parts = strings.map((text, i) => text.replace(/\s+/g, ' ') + render(values[i] ?? null));
  return new Html(parts.join(''));
}
