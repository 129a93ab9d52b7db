export interface Frame {
  /** The function's name, or '' if it has none. */
  readonly name: string;
  /** File, line and column. */
  readonly location: string;
}

const V8_FRAME = /^\s+at (?:async )?(?:(.*?) \((.*)\)|(.*))$/;
const GECKO_FRAME = /^(.*?)@(.*:\d+:\d+)$/;

/** Files that schedule on others' behalf, or run the specs. */
const MACHINERY_FILE = new RegExp(
  [
    /(^|\/)node_modules\/(zone-fake-async|zone\.js|rxjs[^/]*|@angular|tslib|jsdom)\//,
    /(^|\/)node_modules\/(jasmine[^/]*|karma[^/]*|mocha|@?jest[^/]*|@?vitest)\//,
    /\/zone-fake-async-[a-z]+\.[cm]js|\/(zone(-testing)?|polyfills)\.js[:?]/,
    /(^|\/)packages\/(core|common|forms|router|platform-browser)\/.*src\/|^node:|<anonymous>$|^native$/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
);

/** The same machinery by name, for a bundle that is read without its source map. */
const MACHINERY_NAME =
  /^_*(Zone\w+|NgZone|\w+ZoneSpec|A\w+(Action|Scheduler)|Scheduler|Observable|\w*Subscriber|ConsumerObserver|\w*Subject)\d*\.|^(new )?CreationSite|^(Object\.)?setInterval$|^errorContext|^executeSchedule|WithCurrentZone$|^scheduleResolveOrReject|<computed>/;

/** Above this frame a task is being taken. */
const SCHEDULES_TASK = /\.schedule(Macro|Micro)Task$/;
/** Below this frame lies whoever moved the clock or called the spec, not whoever set the timer. */
const CALLS_USER_CODE = /runVirtualTask|callSpecFunction/;

export function parseStack(stack: string | undefined): Frame[] {
  return (stack ?? '').split('\n').flatMap((line) => {
    const match = V8_FRAME.exec(line) ?? GECKO_FRAME.exec(line);
    if (!match) return [];
    return [{ name: match[1] ?? '', location: (match[2] ?? match[3])!.replaceAll('\\', '/') }];
  });
}

let ownSourceFolder: string | null | undefined;

/** A linked copy of this library has source-mapped frames that lie outside node_modules. */
function isOwnSource({ location }: Frame): boolean {
  if (ownSourceFolder === undefined) {
    const here = parseStack(new Error().stack)[0]?.location ?? '';
    ownSourceFolder = /^(.*src\/)reports\/stack-frames\.ts/.exec(here)?.[1] ?? null;
  }
  return ownSourceFolder !== null && location.startsWith(ownSourceFolder);
}

function fileOf(frame: Frame | undefined): string | undefined {
  return frame?.location.replace(/:\d+:\d+$/, '');
}

function isMachineryFile(frame: Frame): boolean {
  return MACHINERY_FILE.test(frame.location) || isOwnSource(frame);
}

/** Leaves out the frames of zone.js, RxJS, Angular, the runner, Node and this library. */
export function withoutMachinery(frames: readonly Frame[]): Frame[] {
  const end = frames.findIndex(({ name }) => CALLS_USER_CODE.test(name));
  const above = end < 0 ? frames : frames.slice(0, end);
  const candidates = above
    .slice(above.findIndex(({ name }) => SCHEDULES_TASK.test(name)) + 1)
    .filter((frame) => !isMachineryFile(frame));
  // Names decide only in a file that is seen to hold machinery: a user may have a `Scheduler` too.
  const bundles = new Set(
    above.filter(({ name }) => /CreationSite|MacroTask$|^AsyncAction/.test(name)).map(fileOf),
  );
  const isNamedMachinery = (frame: Frame | undefined): boolean =>
    !!frame && bundles.has(fileOf(frame)) && MACHINERY_NAME.test(frame.name);
  // The unnamed functions of operators and patches show themselves by who calls them.
  const isUnnamedMachinery = (frame: Frame, caller: Frame | undefined): boolean =>
    !frame.name &&
    isNamedMachinery(caller) &&
    /ubscribe|errorContext|<computed>/.test(caller!.name);
  return candidates.filter(
    (frame, index) => !isNamedMachinery(frame) && !isUnnamedMachinery(frame, candidates[index + 1]),
  );
}

export function isThirdParty(frame: Frame): boolean {
  return frame.location.includes('node_modules/');
}

export function formatFrame({ name, location }: Frame): string {
  return name ? `${name} (${location})` : location;
}
