// Names the files that the loader may open, in the forms that tracers (@vercel/nft, Turbopack) copy into a deployment
// and that bundlers leave alone. It is read, never run. Each path is spelt out, since a pattern follows no link.
import { join } from 'node:path';

export const tracedFiles = (suffix: string): string[] => [
  join(__dirname, `../../graphql-import-native.${suffix}.node`),
  join(__dirname, '../../graphql-import-native.wasm'),
  // @vercel/nft goes on into this module, and so finds the packages wherever they are installed.
  join(__dirname, 'traced-packages.js'),
  // Turbopack does not, and finds them only beside this package.
  join(__dirname, '../../../@graphql-import-native/darwin-arm64/package.json'),
  join(__dirname, '../../../@graphql-import-native/darwin-arm64/graphql-import-native.darwin-arm64.node'),
  join(__dirname, '../../../@graphql-import-native/darwin-x64/package.json'),
  join(__dirname, '../../../@graphql-import-native/darwin-x64/graphql-import-native.darwin-x64.node'),
  join(__dirname, '../../../@graphql-import-native/linux-arm64-gnu/package.json'),
  join(__dirname, '../../../@graphql-import-native/linux-arm64-gnu/graphql-import-native.linux-arm64-gnu.node'),
  join(__dirname, '../../../@graphql-import-native/linux-arm64-musl/package.json'),
  join(__dirname, '../../../@graphql-import-native/linux-arm64-musl/graphql-import-native.linux-arm64-musl.node'),
  join(__dirname, '../../../@graphql-import-native/linux-x64-gnu/package.json'),
  join(__dirname, '../../../@graphql-import-native/linux-x64-gnu/graphql-import-native.linux-x64-gnu.node'),
  join(__dirname, '../../../@graphql-import-native/linux-x64-musl/package.json'),
  join(__dirname, '../../../@graphql-import-native/linux-x64-musl/graphql-import-native.linux-x64-musl.node'),
  join(__dirname, '../../../@graphql-import-native/win32-arm64-msvc/package.json'),
  join(__dirname, '../../../@graphql-import-native/win32-arm64-msvc/graphql-import-native.win32-arm64-msvc.node'),
  join(__dirname, '../../../@graphql-import-native/win32-x64-msvc/package.json'),
  join(__dirname, '../../../@graphql-import-native/win32-x64-msvc/graphql-import-native.win32-x64-msvc.node'),
];
