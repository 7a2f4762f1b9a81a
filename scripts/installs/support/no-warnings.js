// Ends a server that says that it runs on WebAssembly.
process.emitWarning = (warning) => {
  if (/WebAssembly/.test(warning)) throw new Error(warning);
};
