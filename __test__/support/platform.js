// Options for `test` and `describe`, which skip what cannot run on this machine and say why.

const parcelRuns = {
  skip: process.platform === 'win32' && process.arch === 'arm64' && 'Parcel has no binary for Windows on Arm',
};

module.exports = { parcelRuns };
