// The options of `set` and `shopt`, each a bit in the order in which they are listed.
import { positionAmong } from "../text/ascii";
import { Bytes } from "../text/bytes";

export const enum Option {
  AllExport, BraceExpand, Emacs, ErrExit, ErrTrace, FuncTrace, HashAll, HistExpand, History, IgnoreEof, InteractiveComments, Keyword,
  Monitor, NoClobber, NoExec, NoGlob, NoLog, Notify, NoUnset, OneCommand, Physical, PipeFail, Posix, Privileged, Verbose, Vi, XTrace,
  // These have no name, and are chosen when the shell starts:
  Interactive, Restricted, CommandString, StandardInput,
}

export const enum Shopt {
  AutoCd, AssocExpandOnce, CdableVars, CdSpell, CheckHash, CheckJobs, CheckWinSize, CmdHist, Compat31, Compat32, Compat40, Compat41,
  Compat42, Compat43, Compat44, CompleteFullQuote, DirExpand, DirSpell, DotGlob, ExecFail, ExpandAliases, ExtDebug, ExtGlob, ExtQuote,
  FailGlob, ForceFignore, GlobAsciiRanges, GlobSkipDots, GlobStar, GnuErrFmt, HistAppend, HistReedit, HistVerify, HostComplete,
  HupOnExit, InheritErrExit, InteractiveComments, LastPipe, LitHist, LocalVarInherit, LocalVarUnset, LoginShell, MailWarn,
  NoEmptyCmdCompletion, NoCaseGlob, NoCaseMatch, NoExpandTranslation, NullGlob, PatSubReplacement, ProgComp, ProgCompAlias,
  PromptVars, RestrictedShell, ShiftVerbose, SourcePath, VarRedirClose, XpgEcho,
}

const OPTION_NAMES = "allexport braceexpand emacs errexit errtrace functrace hashall histexpand history ignoreeof \
interactive-comments keyword monitor noclobber noexec noglob nolog notify nounset onecmd physical pipefail posix privileged \
verbose vi xtrace";
const SHOPT_NAMES = "autocd assoc_expand_once cdable_vars cdspell checkhash checkjobs checkwinsize cmdhist compat31 compat32 \
compat40 compat41 compat42 compat43 compat44 complete_fullquote direxpand dirspell dotglob execfail expand_aliases extdebug \
extglob extquote failglob force_fignore globasciiranges globskipdots globstar gnu_errfmt histappend histreedit histverify \
hostcomplete huponexit inherit_errexit interactive_comments lastpipe lithist localvar_inherit localvar_unset login_shell mailwarn \
no_empty_cmd_completion nocaseglob nocasematch noexpand_translation nullglob patsub_replacement progcomp progcomp_alias \
promptvars restricted_shell shift_verbose sourcepath varredir_close xpg_echo";

/** The letter of each `Option`, or a space. */
const OPTION_LETTERS = "aB eEThH   kmCnf butP  pv xircs";
/** The order of the letters in `$-`. */
const LETTER_ORDER = "abefhikmnprtuvxBCEHPTcs";

export const DEFAULT_OPTIONS: u32 = 1 << Option.BraceExpand | 1 << Option.HashAll | 1 << Option.InteractiveComments;
export const DEFAULT_SHOPTS: u64 = bit(Shopt.CheckWinSize) | bit(Shopt.CmdHist) | bit(Shopt.CompleteFullQuote) | bit(Shopt.ExtQuote)
  | bit(Shopt.ForceFignore) | bit(Shopt.GlobAsciiRanges) | bit(Shopt.GlobSkipDots) | bit(Shopt.HostComplete)
  | bit(Shopt.InteractiveComments) | bit(Shopt.PatSubReplacement) | bit(Shopt.ProgComp) | bit(Shopt.PromptVars) | bit(Shopt.SourcePath);

@inline export function bit(position: i32): u64 {
  return <u64>1 << position;
}

let cachedOptionNames: Bytes[] | null = null;
let cachedShoptNames: Bytes[] | null = null;

export function optionNames(): Bytes[] {
  if (!cachedOptionNames) cachedOptionNames = Bytes.from(OPTION_NAMES).split(0x20);
  return cachedOptionNames!;
}

export function shoptNames(): Bytes[] {
  if (!cachedShoptNames) cachedShoptNames = Bytes.from(SHOPT_NAMES).split(0x20);
  return cachedShoptNames!;
}

export function namesIn(bits: u64, names: Bytes[]): Bytes[] {
  const enabled = new Array<Bytes>();
  for (let i = 0; i < names.length; i++) if (bits & bit(i)) enabled.push(names[i]);
  return enabled;
}

/** The position of `name` among `names`, or -1. */
export function positionOf(name: Bytes, names: Bytes[]): i32 {
  for (let i = 0; i < names.length; i++) if (names[i].equals(name)) return i;
  return -1;
}

/** The option with this letter, or -1. */
export function optionWithLetter(letter: i32): Option {
  return letter == 0x20 ? -1 : positionAmong(letter, OPTION_LETTERS);
}

/** `$-` */
export function optionLetters(options: u32): Bytes {
  let letters = "";
  for (let i = 0; i < LETTER_ORDER.length; i++) {
    if (options & (1 << optionWithLetter(LETTER_ORDER.charCodeAt(i)))) letters += LETTER_ORDER.charAt(i);
  }
  return Bytes.from(letters);
}
