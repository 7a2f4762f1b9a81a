// Read by @vercel/nft, never run: see traced.ts. It takes a request inside `try` as one that may fail.
try {
  require('@graphql-import-native/darwin-arm64');
  require('@graphql-import-native/darwin-x64');
  require('@graphql-import-native/linux-arm64-gnu');
  require('@graphql-import-native/linux-arm64-musl');
  require('@graphql-import-native/linux-x64-gnu');
  require('@graphql-import-native/linux-x64-musl');
  require('@graphql-import-native/win32-arm64-msvc');
  require('@graphql-import-native/win32-x64-msvc');
} catch {}
