// `npm run lint:platforms`: clippy on the code that only other targets compile. It needs no linker.
const { rustWith, UNOPTIMISED } = require('./tools.js');

const TARGETS = {
  'aarch64-apple-darwin': [],
  'x86_64-pc-windows-msvc': [],
  'wasm32-unknown-unknown': ['--no-default-features'],
};

for (const [target, flags] of Object.entries(TARGETS)) {
  const args = ['clippy', '--lib', '--locked', '--target', target, ...flags, '--', '-D', 'warnings'];
  rustWith(target).cargo(args, UNOPTIMISED);
}
