export const OPTIONS = [
  "-a --all", "-A --almost-all", "-d --directory", "-R --recursive", "-I --ignore=", "--hide=", "-B --ignore-backups",
  "-L --dereference", "-H --dereference-command-line",
  "--sort=", "-t", "-S", "-X", "-v", "-U", "-r --reverse", "--group-directories-first", "-u", "-c",
  "-l", "-g", "-o", "-n --numeric-uid-gid", "--full-time", "-1", "-C", "-x", "-m", "-w --width=",
  "-G --no-group", "-h --human-readable", "--si", "--block-size=", "-i --inode", "-s --size", "--time-style=",
  "-F --classify", "-p", "--color=?", "-N --literal", "-Q --quote-name", "-b --escape", "-q --hide-control-chars",
];

/** What these show depends on groups, blocks, LS_COLORS or the locale, or is only close to what GNU's ls shows. */
export const NEED_THE_MACHINE = [
  "-l", "-g", "-o", "-n", "--full-time", "-s", "-L", "--color", "-Q", "-b", "-q", "-v", "-U", "--sort",
];

/** The status after a wrong option, or an operand that cannot be listed. */
export const SERIOUS = 2;
