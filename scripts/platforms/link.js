// `npm run test:links`: links the macOS and musl addons with zig, and checks what their systems' loaders would.
// Needs cargo-zigbuild (pip install -r scripts/release/requirements.txt), and musl's loader (Debian's `musl`).
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { fail, output, OWN_STD, rustWith, UNOPTIMISED } = require('./tools.js');

const ENTRY = 'napi_register_module_v1';
const MUSL_LOADER = '/lib/ld-musl-x86_64.so.1';

/** Returns a function that runs one of the toolchain's LLVM tools on the library. */
function link(rust, target, ending, flags, env) {
  rust.cargo(['zigbuild', '--lib', '--locked', '--target', target, ...flags], { ...UNOPTIMISED, ...env });
  const library = path.join(rust.target, target, `debug/libgraphql_import_native.${ending}`);
  const inspect = (tool, ...args) =>
    output(path.join(rust.sysroot, 'lib/rustlib/x86_64-unknown-linux-gnu/bin', tool), [...args, library]) ??
    fail(`Could not run ${tool}. Run: rustup component add llvm-tools`);
  return { library, inspect };
}

function checkDarwin() {
  const target = 'aarch64-apple-darwin';
  const { inspect } = link(rustWith(target), target, 'dylib', [], { MACOSX_DEPLOYMENT_TARGET: '11.0' });
  const headers = inspect('llvm-objdump', '--macho', '--private-headers');
  assert.match(headers, /MH_MAGIC_64 +ARM64 .* DYLIB /);
  // Apple silicon kills a process that loads unsigned code.
  assert.match(headers, /cmd LC_CODE_SIGNATURE/);
  const libraries = [...headers.matchAll(/cmd LC_LOAD_DYLIB\n.*\n +name (\S+)/g)].map((match) => match[1]);
  assert.ok(libraries.includes('/usr/lib/libSystem.B.dylib'));
  assert.deepEqual(
    libraries.filter((name) => !name.startsWith('/usr/lib/')),
    [],
  );
  const symbols = inspect('llvm-nm', '-m', '--extern-only');
  assert.match(symbols, new RegExp(`__text\\) external _${ENTRY}$`, 'm'));
  // The linker lets any unknown symbol pass, for Node to supply. Node has only its own.
  const leftToNode = symbols.match(/\S+(?= \(dynamically looked up\))/g) ?? [];
  assert.deepEqual(
    leftToNode.filter((name) => !/^_(napi|node_api|uv)_/.test(name)),
    [],
  );
  console.log(`${target}: a signed library that needs only ${libraries.join(', ')}.`);
}

function checkMusl() {
  const target = 'x86_64-unknown-linux-musl';
  const env = { CARGO_TARGET_X86_64_UNKNOWN_LINUX_MUSL_RUSTFLAGS: '-C target-feature=-crt-static' };
  const { library, inspect } = link(rustWith('src'), target, 'so', [OWN_STD], env);
  const headers = inspect('llvm-objdump', '--private-headers');
  assert.match(headers, /elf64-x86-64/);
  assert.deepEqual(headers.match(/(?<=NEEDED +)\S+/g), ['libc.so']);
  assert.match(inspect('llvm-nm', '--dynamic', '--defined-only'), new RegExp(` T ${ENTRY}$`, 'm'));
  assert.ok(output(MUSL_LOADER, ['--list', library]), `${MUSL_LOADER} --list ${library} fails`);
  console.log(`${target}: musl's own loader finds every symbol that it imports.`);
}

if (!output('cargo-zigbuild', ['--version'])) fail('Run: pip install -r scripts/release/requirements.txt');
if (!fs.existsSync(MUSL_LOADER)) fail(`${MUSL_LOADER} is missing. On Debian: apt-get install musl`);
checkDarwin();
checkMusl();
