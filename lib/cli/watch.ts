// `--watch`, for any command that writes files.
import { Failure, isSystemError } from '../project/failure.js';
import type { Findings } from '../project/findings.js';
import { asText } from './report/formats.js';
import { complain, painter, tell, write } from './report/terminal.js';
import type { Invocation } from './usage.js';
import { keepBuilding } from './watch/changes.js';
import { Watched } from './watch/watched.js';

/** It adds all that it reads to `watched`. `news` is a line about the files that it changed, if it changed any. */
export type Build = (invocation: Invocation, watched: Watched) => Promise<{ findings: Findings; news?: string }>;

const describe = (findings: Findings): string => asText(findings.list(), painter('stderr'));

/** Follows a first build, whose findings have been shown. Says only what is new, since most changes change nothing. */
export function keepCurrent(invocation: Invocation, build: Build, first: Findings): Promise<never> {
  let lastReport = describe(first);
  let last = new Watched();
  let isAnnounced = false;
  const rebuild = async (): Promise<Watched> => {
    const watched = new Watched();
    try {
      const { config } = invocation;
      if (config) watched.addFound({ files: [config.path], folders: [] });
      const current = config ? await config.reload() : invocation;
      if (current.config) watched.addFound({ files: [current.config.path], folders: [] });
      const { findings, news } = await build(current, watched);
      const report = describe(findings);
      if (report !== lastReport) write('stderr', report || 'No problems now.\n');
      if (news) tell(news);
      lastReport = report;
    } catch (error) {
      if (!(error instanceof Failure) && !isSystemError(error)) throw error;
      if (error.message !== lastReport) complain(error.message);
      lastReport = error.message;
      // The build stopped before it had seen everything.
      watched.addAll(last);
    }
    last = watched;
    return watched;
  };
  return keepBuilding(last, rebuild, () => {
    if (!isAnnounced) tell('Watching for changes.');
    isAnnounced = true;
  });
}
