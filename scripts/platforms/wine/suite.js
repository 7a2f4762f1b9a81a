// The test files that run under Wine, and the tests in them that Wine cannot run.

const FILES = [];

/** A test's title, and what Wine lacks for it. One that makes a symbolic link is skipped without being listed. */
const SKIPPED = [];

module.exports = { FILES, SKIPPED };
