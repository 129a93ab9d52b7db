import { type Frame, parseStack } from './parse-stack.js';
import { deepenStacks, limitStacks } from './stack-depth.js';
import { formatFrame, isThirdParty, stackLine, withoutMachinery } from './stack-frames.js';

const FRAMES_SHOWN = 5;
/** Where Firefox and WebKit note the place at which an error was made. */
const ENGINE_PLACE_KEYS = ['fileName', 'lineNumber', 'sourceURL', 'line'];

export interface Place {
  /** The user's frames, innermost first. Where there are none, those of the package at work. */
  readonly frames: readonly Frame[];
  /** The third-party frame that acted for the user's code. */
  readonly through?: Frame;
}

/** A captured stack. It is formatted only if a report asks, as that is the costly part. */
export class CreationSite {
  readonly #captured: Error;
  #place: Place | undefined;
  #origin: CreationSite | undefined;

  /** `parent` is the site of the running timer. It stands in when this stack is all machinery. */
  constructor(parent?: CreationSite) {
    const limit = deepenStacks();
    this.#captured = new Error();
    limitStacks(limit);
    // Only the first of a chain is kept, or a poller would keep every site it ever had.
    this.#origin = parent?.root;
  }

  fallBackOn(earlier: CreationSite | undefined): void {
    if (earlier !== this) this.#origin ??= earlier?.root;
  }

  get root(): CreationSite {
    return this.#origin ?? this;
  }

  get place(): Place {
    return (this.#place ??= this.#locate());
  }

  /** Whether any frame matches, machinery included. */
  passesThrough(pattern: RegExp): boolean {
    return pattern.test(this.#captured.stack ?? '');
  }

  #locate(): Place {
    const frames = withoutMachinery(parseStack(this.#captured.stack));
    const through = frames[0] && isThirdParty(frames[0]) ? frames[0] : undefined;
    const own = frames.filter((frame) => !isThirdParty(frame));
    const users = own.length > 0 ? own : (this.#origin?.place.frames ?? []);
    if (users.length === 0) return { frames: frames.slice(0, FRAMES_SHOWN) };
    return { frames: users.slice(0, FRAMES_SHOWN), through };
  }

  toString(): string {
    const { frames, through } = this.place;
    if (!frames[0]) return 'framework code alone';
    return formatFrame(frames[0]) + (through ? `, through ${formatFrame(through)}` : '');
  }
}

/** An error whose stack is `site`, so that runners map it to source and show the line. */
export function errorAt(site: CreationSite | undefined, message: string): Error {
  const frames = site?.place.frames ?? [];
  const lines = [`Error: ${message}`, ...frames.map(stackLine)];
  const error = Object.assign(new Error(message), { stack: lines.join('\n') });
  // Jasmine would print these after the message, and they point at this very line.
  for (const key of ENGINE_PLACE_KEYS) {
    if (key in error) Object.defineProperty(error, key, { value: undefined, configurable: true });
  }
  return error;
}
