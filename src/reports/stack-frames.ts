import { type Frame, parseStack } from './parse-stack.js';

/** Files that schedule on others' behalf, or run the specs. */
const MACHINERY_FILE = new RegExp(
  [
    /(^|\/)node_modules\/(zone-fake-async|zone\.js|rxjs[^/]*|@angular|tslib|jsdom)\//,
    /(^|\/)node_modules\/(jasmine[^/]*|karma[^/]*|mocha|@?jest[^/]*|@?vitest)\//,
    /\/zone-fake-async-[a-z]+\.[cm]js|\/(zone(-testing)?|polyfills)\.js[:?]/,
    /(^|\/)packages\/(core|common|forms|router|platform-browser)\/.*src\/|^node:/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
);

/** The same machinery by name, for a bundle that is read without its source map. */
const MACHINERY_NAME =
  /^_*(Zone\w+|NgZone|\w+ZoneSpec|A\w+(Action|Scheduler)|Scheduler|Observable|\w*Subscriber|ConsumerObserver|\w*Subject)\d*\.|^(new )?CreationSite|^(\w+\.)?set(Interval|Timeout)$|^proto\[name\]$|setThroughGlobal|^errorContext|^executeSchedule|WithCurrentZone$|^scheduleResolveOrReject|<computed>/;

/** Where RxJS's schedulers set their timers. */
const SETS_FOR_RXJS = /^(setInterval|requestAnimationFrame)$/;
/** WebKit puts no class before a method, and gives one that is assigned to a prototype no name. */
const MAY_BE_RXJS =
  /^$|^(\w*(Action|Scheduler|Observable|Subscriber|Subject)\d*\.)?(requestAsyncId|schedule|_?next|_?subscribe|_trySubscribe)$/;

/** Above this frame a task is being taken. */
const SCHEDULES_TASK = /(^|\.)(schedule(Macro|Micro|Event)Task|setGlobalTimer)$/;
/** Below this frame lies whoever moved the clock or called the spec, not whoever set the timer. */
const CALLS_USER_CODE = /runVirtualTask|callSpecFunction/;

let knownSourceFolder: string | undefined;

/**
 * A linked copy of this library has source-mapped frames that lie outside node_modules. Source maps
 * may be turned on at any time, so it is asked again while there is no answer.
 */
function ownSourceFolder(): string | undefined {
  return (knownSourceFolder ??= /^(.*src\/)reports\/stack-frames\.ts/.exec(
    parseStack(new Error().stack)[0]?.location ?? '',
  )?.[1]);
}

function fileOf(frame: Frame | undefined): string | undefined {
  return frame?.location.replace(/:\d+:\d+$/, '');
}

function withoutMachineryFiles(frames: readonly Frame[]): Frame[] {
  const own = ownSourceFolder();
  return frames.filter(
    ({ location }) => !MACHINERY_FILE.test(location) && !(own && location.startsWith(own)),
  );
}

/** How many of the innermost frames are zones at work on a task that is being scheduled. */
function countZoneHooks(frames: readonly Frame[]): number {
  const entry = frames.findIndex(({ name }) => SCHEDULES_TASK.test(name));
  if (entry >= 0) return entry + 1;
  // WebKit keeps no frame for that function, as it ends in a tail call to this one.
  const inner = frames.filter(({ name }) => name === 'scheduleTask');
  const outermost = inner.findLast((frame) => fileOf(frame) === fileOf(inner[0]));
  return outermost ? frames.indexOf(outermost) + 1 : 0;
}

/**
 * How many of the innermost frames are RxJS on its way to a timer, where they have no names that say
 * so. Its `subscribe` and `next` each call `errorContext`, which keeps its name in every engine.
 */
function countBareRxjs(frames: readonly Frame[]): number {
  const start = frames.findIndex(({ name }) => SETS_FOR_RXJS.test(name));
  if (start < 0 || !frames.slice(0, start).every(({ name }) => MACHINERY_NAME.test(name))) return 0;
  let count = 0;
  for (let index = start + 1; fileOf(frames[index]) === fileOf(frames[start]); index++) {
    const { name } = frames[index]!;
    if (name === 'errorContext') count = index + 2;
    else if (!MAY_BE_RXJS.test(name)) break;
  }
  return count;
}

/** Leaves out the frames of zone.js, RxJS, Angular, the runner, Node and this library. */
export function withoutMachinery(frames: readonly Frame[]): Frame[] {
  const end = frames.findIndex(({ name }) => CALLS_USER_CODE.test(name));
  const above = end < 0 ? frames : frames.slice(0, end);
  const unplaced = withoutMachineryFiles(above.slice(countZoneHooks(above)));
  const candidates = unplaced.slice(countBareRxjs(unplaced));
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

/** A frame as V8 writes it in a stack, which is the form that every runner reads. */
export function stackLine(frame: Frame): string {
  return `    at ${formatFrame(frame)}`;
}
