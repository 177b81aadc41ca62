export default {
  EOL: '\n',
  platform: () => process.platform,
  arch: () => process.arch,
  homedir: () => process.env.HOME ?? '/',
  tmpdir: () => process.env.TMPDIR || '/tmp',
};
