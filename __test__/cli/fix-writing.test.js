// How `--fix` replaces a file. A script that Node loads first stops or disturbs the command at a chosen call.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { executable, gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const [OLD, NEW] = ['{ ...A }', '#import "./a.graphql"\n{ ...A }'];
const NAMES = ['q0.graphql', 'q1.graphql', 'q2.graphql'];

function unfixed(more = {}) {
  const queries = Object.fromEntries(NAMES.map((name) => [name, OLD]));
  const folder = scratch({ 'a.graphql': 'fragment A on T { id }', ...queries, ...more });
  const at = (name) => path.join(folder, name);
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  return {
    folder,
    at,
    read,
    texts: () => NAMES.map(read),
    drafts: () => fs.readdirSync(folder).filter((name) => name.endsWith('.tmp')),
    /** Runs `code` before the call number `nth` of the functions of `fs` that `calls` matches. */
    fixWith(calls, nth, code) {
      const script = `const fs = require('node:fs'), real = { ...fs }; let count = 0;
        for (const name of Object.keys(fs).filter((name) => ${calls}.test(name))) {
          fs[name] = (...args) => { if (++count === ${nth}) { ${code} } return real[name](...args); };
        }`;
      const hook = path.join(scratch({ 'hook.js': script }), 'hook.js');
      return spawnSync(process.execPath, ['-r', hook, executable, 'check', '.', '--fix'], {
        cwd: folder,
        encoding: 'utf8',
      });
    },
  };
}

describe('on a system with signals, modes and links', { skip: process.platform === 'win32' }, () => {
  const WRITING = /^(ftruncate|writeFile|fsync|rename)Sync$/;

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL']) {
    test(`${signal} at any step leaves each file old or new`, () => {
      // Four such calls make a draft, and one more replaces its file.
      for (const nth of signal === 'SIGTERM' ? [6] : [1, 3, 8, 12, 13, 14, 15]) {
        const { fixWith, texts, drafts } = unfixed();
        assert.equal(fixWith(WRITING, nth, `process.kill(process.pid, '${signal}')`).signal, signal, `at ${nth}`);
        for (const text of texts()) assert.ok(text === OLD || text === NEW);
        if (signal !== 'SIGKILL') assert.deepEqual([drafts(), texts()], [[], NAMES.map(() => (nth > 12 ? NEW : OLD))]);
      }
    });
  }

  test('a full disk changes nothing', () => {
    const { fixWith, texts, drafts } = unfixed();
    const full =
      "Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC', syscall: 'write' })";
    const { status, stderr } = fixWith(/^fsyncSync$/, 3, `throw ${full}`);
    assert.deepEqual([status, texts(), drafts()], [1, [OLD, OLD, OLD], []]);
    assert.match(stderr, /Cannot fix q2\.graphql: no space left on device\. Make room/);
  });

  test('a save that comes after the drafts are made is kept', () => {
    const { fixWith, texts, drafts } = unfixed();
    const { status, stderr } = fixWith(/^renameSync$/, 1, "real.writeFileSync('q1.graphql', '{ ...A saved }')");
    assert.deepEqual([status, texts(), drafts()], [1, [NEW, '{ ...A saved }', NEW], []]);
    assert.match(stderr, /Cannot fix q1\.graphql: it has changed meanwhile/);
  });

  test('a second run in the middle of the first does no harm', () => {
    const { fixWith, texts, drafts } = unfixed();
    const samePid = 'data:text/javascript,Object.defineProperty(process, "pid", { value: ${process.pid} })';
    const again = `require('node:child_process').execFileSync(process.execPath, ['--import', \`${samePid}\`, ...process.argv.slice(1)])`;
    assert.deepEqual([fixWith(/^fsyncSync$/, 2, again).status, texts(), drafts()], [0, [NEW, NEW, NEW], []]);
  });

  test('a file keeps its mode, and a symbolic link to it stays one', () => {
    const { folder, at, read } = unfixed({ 'real.txt': OLD });
    fs.chmodSync(at('real.txt'), 0o640);
    fs.symlinkSync('real.txt', at('r.graphql'));
    gqlImport(folder, 'check . --fix');
    const mode = fs.statSync(at('real.txt')).mode & 0o777;
    assert.deepEqual([fs.readlinkSync(at('r.graphql')), mode, read('real.txt')], ['real.txt', 0o640, NEW]);
  });

  test('a file with hard links is left alone, and nothing is removed that it still needs', () => {
    const lender = '#import "./needy.graphql"\n#import "./a.graphql"\n{ ...N }';
    const { folder, at, read, texts } = unfixed({
      'needy.graphql': 'fragment N on T { ...A }',
      'lender.graphql': lender,
    });
    fs.linkSync(at('needy.graphql'), at('twin.txt'));
    const { status, stderr } = gqlImport(folder, 'check . --fix --remove-unused');
    assert.deepEqual([status, read('twin.txt'), read('lender.graphql')], [1, 'fragment N on T { ...A }', lender]);
    assert.match(stderr, /^error: Cannot fix needy\.graphql: it has hard links/);
    assert.deepEqual(texts(), [NEW, NEW, NEW]);
  });

  const isRoot = process.getuid?.() === 0;

  test("another user's file keeps its owner", { skip: !isRoot && 'needs root' }, () => {
    const { folder, at, read } = unfixed();
    fs.chownSync(at('q0.graphql'), 1234, 5678);
    gqlImport(folder, 'check . --fix');
    const { uid, gid } = fs.statSync(at('q0.graphql'));
    assert.deepEqual([uid, gid, read('q0.graphql')], [1234, 5678, NEW]);
  });

  test('a file that may not be written, or whose owner cannot be kept, fails the run', () => {
    const { folder, at, fixWith, texts, drafts } = unfixed();
    fs.chmodSync(at('q0.graphql'), 0o444);
    if (isRoot) {
      for (const path of [at('../'), folder, ...NAMES.map(at)]) fs.chownSync(path, 1234, 0);
      fs.chownSync(at('q1.graphql'), 4321, 0);
      fs.chmodSync(at('q1.graphql'), 0o666);
    }
    // Root may do anything, so the command gives that up once it is loaded.
    const { status, stderr } = fixWith(/^accessSync$/, 1, isRoot ? 'process.setuid(1234)' : '');
    assert.deepEqual([status, texts(), drafts()], [1, [OLD, isRoot ? OLD : NEW, NEW], []], stderr);
    assert.match(stderr, /Cannot fix q0\.graphql: permission denied/);
    if (isRoot) assert.match(stderr, /Cannot fix q1\.graphql: its owner or its group would change/);
  });
});

const python = (cwd, code) => spawnSync('python3', ['-c', `import os, struct\n${code}`], { cwd, encoding: 'utf8' });
/** A POSIX access control list, as Linux stores it, that lets the user 1234 read and write. */
const LIST = "struct.pack('<I' + 'HHi' * 5, 2, 1,6,-1, 2,6,1234, 4,4,-1, 16,6,-1, 32,0,-1)";
const hasAttributes =
  python(scratch({ a: '' }), `os.setxattr('a', 'user.a', b''); os.setxattr('a', 'system.posix_acl_access', ${LIST})`)
    .status === 0;

test('a file keeps its access control list and its extended attributes, and gains none from its folder', {
  skip: !hasAttributes && 'needs Python, and a Linux file system that has them',
}, () => {
  const { folder, texts } = unfixed();
  python(
    folder,
    `os.setxattr('q0.graphql', 'user.tag', b'blue'); os.setxattr('q1.graphql', 'system.posix_acl_access', ${LIST})
os.setxattr('.', 'system.posix_acl_default', ${LIST})`,
  );
  const describeAll = `for f in ${JSON.stringify(NAMES)}: print(os.stat(f).st_mode, [(n, os.getxattr(f, n)) for n in os.listxattr(f)])`;
  const before = python(folder, describeAll).stdout;
  assert.match(before, /user\.tag.*\n.*posix_acl_access/);
  gqlImport(folder, 'check . --fix');
  assert.deepEqual([texts(), python(folder, describeAll).stdout], [[NEW, NEW, NEW], before]);
});
