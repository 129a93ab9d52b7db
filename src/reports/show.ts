const MAX_LENGTH = 2000;

/** Also true of an error from another realm, such as Node's own errors under Jest. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

/** A value as JSON where JSON can hold it, and much like source code where not. Never throws. */
export function show(value: unknown): string {
  let text: string;
  try {
    text = showWithin(value, []);
  } catch (error) {
    text = `[unprintable: ${isError(error) ? error.message : 'reading it threw'}]`;
  }
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}...` : text;
}

/** Something that was thrown: a string as it is, anything else as `show` gives it. */
export function showThrown(thrown: unknown): string {
  return typeof thrown === 'string' ? thrown : show(thrown);
}

function showWithin(value: unknown, ancestors: readonly object[]): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function ${value.name || 'anonymous'}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (ancestors.includes(value)) return '[Circular]';
  if (isError(value) || value instanceof RegExp) return String(value);

  const inner = (item: unknown): string => showWithin(item, [...ancestors, value]);
  if (Array.isArray(value)) return `[${value.map(inner).join(',')}]`;
  if (value instanceof Map) return `Map${inner([...value])}`;
  if (value instanceof Set) return `Set${inner([...value])}`;
  if ('toJSON' in value && typeof value.toJSON === 'function') return inner(value.toJSON());
  const fields = Object.entries(value).map(([key, item]) => `${inner(key)}:${inner(item)}`);
  return `{${fields.join(',')}}`;
}
