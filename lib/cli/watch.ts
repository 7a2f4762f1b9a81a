// `--watch`, for every command that has it. Every change builds everything, which takes milliseconds and leaves
// nothing stale.
import { watch } from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '../core/attempt.js';
import type { Inputs } from '../core/protocol.js';
import { statsOf } from '../files/paths.js';
import { Failure, isSystemError } from '../project/failure.js';
import { type Finding, Findings } from '../project/findings.js';
import type { Observer } from '../project/pointers.js';
import { mergeInputs } from '../watch/inputs.js';
import { Poller } from '../watch/poller.js';
import { asText } from './report/formats.js';
import { complain, note, painter, tell, write } from './report/terminal.js';

/** Returns a line about the files that it changed, if it changed any. */
export type Build = (observer: Observer) => Promise<string | undefined>;

/** Editors save in several steps. */
const SETTLE_MS = 30;
/** The clock that stamps files lags behind the real one by up to this much. */
const LAG_MS = 20;

/** Any name that comes or goes in a folder may matter here, so all that exists is watched as a file is. */
function everything({ files, folders, missing, links }: Inputs): Inputs {
  const present = new Set(missing.filter(statsOf));
  return {
    files: [...files, ...folders, ...present],
    folders: [],
    links,
    missing: missing.filter((path) => !present.has(path)),
  };
}

/** Resolves at the first change. Polling decides, and events from the folders only make it look sooner. */
async function nextChange(inputs: Inputs, startedAt: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let onChange = () => {};
  const poller = new Poller<string>(() => onChange());
  const lookSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => poller.sweep(), SETTLE_MS);
  };
  const folders = new Set([...inputs.folders, ...inputs.files.map((file) => dirname(file))]);
  const watchers = [...folders].map((folder) => attempt(() => watch(folder, lookSoon).on('error', lookSoon)));
  await new Promise<void>((resume) => {
    onChange = resume;
    poller.track('build', everything(inputs), startedAt - LAG_MS);
    lookSoon();
  });
  clearTimeout(timer);
  poller.close();
  for (const watcher of watchers) watcher?.close();
}

/**
 * Follows a first build, whose findings have been shown. Says only what is new, since most changes change nothing.
 * With `conclude`, the findings are the command's result, and end in what that gives.
 */
export async function keepCurrent(
  build: Build,
  first: Findings,
  conclude?: (all: Finding[]) => string,
): Promise<never> {
  const channel = conclude ? 'stdout' : 'stderr';
  const describe = (findings: Findings) =>
    asText(findings.list(), painter(channel)) + (conclude?.(findings.list()) ?? '');
  // The poller's own timer lets a process end.
  setInterval(() => {}, 2 ** 30);
  let lastReport = describe(first);
  for (let last: Inputs | undefined; ; ) {
    const [startedAt, findings, read] = [Date.now(), new Findings(), [] as Partial<Inputs>[]];
    try {
      const news = await build({ findings, note, watch: (inputs) => read.push(inputs) });
      const report = describe(findings);
      if (report !== lastReport) write(channel, report || 'No problems now.\n');
      if (news) tell(news);
      lastReport = report;
    } catch (error) {
      if (!(error instanceof Failure) && !isSystemError(error)) throw error;
      if (error.message !== lastReport) complain(error.message);
      lastReport = error.message;
      // The build stopped before it had seen everything. What the last one saw may be gone by now.
      if (last) read.push({ links: last.links, missing: [...last.files, ...last.folders, ...last.missing] });
    }
    const inputs = mergeInputs(read);
    const changed = nextChange(inputs, startedAt);
    if (!last) tell('Watching for changes.');
    last = inputs;
    await changed;
  }
}
