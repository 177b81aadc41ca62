const SOURCE = `Run the commands of a file in this shell.
    A name without a slash is sought on PATH, and then in the current directory.
    With -p, it is sought only in the directories of that list.
    Any arguments are the positional parameters while the file runs.`;

const TEST = `Check a condition: the status is 0 if it holds, 1 if not, 2 on an error.
    Files: -e exists, -f regular, -d directory, -h or -L link, -p pipe, -S socket,
      -b block device, -c character device, -s not empty, -r -w -x permitted,
      -u setuid, -g setgid, -k sticky, -O -G ours, -N changed since it was read;
      A -nt B newer, A -ot B older, A -ef B the same file; -t FD a terminal.
    Text: -z empty, -n not empty, A = B, A != B, A < B, A > B.
    Integers: -eq -ne -lt -le -gt -ge.
    The shell: -o OPTION is on, -v NAME is set, -R NAME is a reference.
    Combine them with !, -a, -o and parentheses.`;

const DECLARE = `Give variables values and attributes, or list them.
    In a function they are local. A + in place of the - takes an attribute away.
      -a  indexed array      -A  associative array    -i  integer
      -l  lower case         -u  upper case           -n  reference to a name
      -r  read-only          -x  exported             -t  traced
      -g  global, even in a function
      -I  start from the variable of that name in the enclosing scope
      -p  print declarations
      -f  act on functions; -F prints only their names`;

const MAPFILE = `Read lines into an indexed array, by default MAPFILE.
      -d  end lines at this character      -t  drop that character
      -n  read at most this many           -s  skip this many first
      -O  start at this index, and keep the other elements
      -u  read from this descriptor
      -C  run this with the index and the line, once every -c lines (5000)`;

/** The first line of each is its summary. The others are indented by four spaces here. */
export const DESCRIPTIONS: Record<string, string> = {
  '%': `Continue a job.
    As fg does, or with & as bg does. A job is %N by number, %TEXT by how it starts,
    %?TEXT by what it contains, %+ for the current one and %- for the one before.`,
  '(( ... ))': `Do arithmetic as a command.
    The status is 0 unless the result is zero. See let for the operators.`,
  '.': SOURCE,
  ':': 'Do nothing but expand the arguments, and succeed.',
  '[': `Check a condition, as test does.
    The last argument must be ].`,
  '[[ ... ]]': `Check a condition, without splitting words or expanding pathnames.
    It has the operators of test, joined by !, &&, || and parentheses. The right
    side of == and != is a pattern, and that of =~ a regular expression, whose
    groups go to BASH_REMATCH.`,
  alias: `Make or show aliases.
    NAME=VALUE makes one, NAME shows one, and -p or no operand shows all. If a value
    ends in a blank, the word after it may be an alias too.`,
  bg: 'Let stopped jobs go on in the background.',
  bind: `Show or change what the keys do at the prompt.
    An operand is a line as ~/.inputrc would have it.
      -m  act on this keymap               -f  read this file
      -l  list the editing commands        -q  show the keys of one
      -u  take its keys from a command     -r  unbind these keys
      -x  bind keys to a shell command     -X  list those bindings
      -p -s -v  list bindings, macros or variables, to be read back
      -P -S -V  list them for people`,
  break: 'Leave the innermost loop, or that many loops.',
  builtin: 'Run a builtin, even if a function has its name.',
  caller: `Tell where the running function or sourced file was called.
    Prints the line and the file. With a number, it goes back that many calls and
    also prints the calling function. Fails if there is no such call.`,
  case: `Run the commands of the first pattern that matches a word.
    After ;& the next commands run too, and after ;;& the next patterns are tried.`,
  cd: `Go to another directory, by default HOME.
    A - stands for OLDPWD. Relative names are sought in CDPATH.
      -L  keep symbolic links in the path, which is the default
      -P  resolve them; with -e, fail if the result cannot be named`,
  command: `Run a builtin or a program, passing over functions.
      -p  search the standard directories rather than PATH
      -v  print what the name would run; -V says so in a sentence`,
  compgen: `Print the completions of a word.
    The options are those of complete. Fails if there are none.
      -V  store them in this array`,
  complete: `Say how the arguments of commands are completed.
      -p  print what has been said         -r  forget it
      -D  for all other commands           -E  for an empty line
      -I  for the first word
      -A  names of one kind: alias (-a), builtin (-b), command (-c), directory (-d),
          export (-e), file (-f), group (-g), job (-j), keyword (-k), service (-s),
          user (-u), variable (-v), arrayvar, binding, disabled, enabled, function,
          helptopic, hostname, running, setopt, shopt, signal, stopped
      -G  paths that match a pattern       -W  words, which are expanded first
      -F  a function that sets COMPREPLY   -C  a command that prints them
      -X  drop what matches a pattern      -P -S  add a prefix or a suffix
      -o  bashdefault, default, dirnames, filenames, fullquote, noquote, nosort, nospace, plusdirs`,
  compopt: `Show or change the -o settings of completions.
    -o turns one on and +o off. Without names, it acts on the completion in progress.`,
  continue: 'Start the next round of the innermost loop, or of one that many levels out.',
  coproc: `Start a command in the background, with a pipe each way.
    NAME[0] reads its output and NAME[1] writes its input; NAME_PID is its process.
    The default name is COPROC.`,
  declare: DECLARE,
  dirs: `Show the stack of directories.
      -c  empty it                         -l  do not shorten HOME to ~
      -p  one entry a line                 -v  numbered as well
      +N  only entry N from the top        -N  from the bottom`,
  disown: `Take jobs off the table of jobs.
      -a  all of them                      -r  those that are running
      -h  keep them, but spare them the SIGHUP when the shell ends`,
  echo: `Print the arguments, with spaces between them and a newline.
      -n  leave out the newline
      -e  interpret \\a \\b \\c \\e \\f \\n \\r \\t \\v \\\\ \\0NNN \\xHH \\uHHHH \\UHHHHHHHH
      -E  do not`,
  enable: `Turn builtins on or off, or list them.
      -n  turn them off, or list those that are
      -a  list all                         -s  only the special ones
      -p  list, whatever the operands
    Builtins cannot be loaded from shared objects, so -f and -d always fail.`,
  eval: 'Join the arguments, and run the result as commands.',
  exec: `Turn the shell into a program.
    Without one, the redirections last for the rest of the shell's life.
      -a  the name that the program sees   -l  put a dash before it
      -c  give it an empty environment`,
  exit: 'End the shell with this status, or with that of the last command.',
  export: `Pass variables to the programs that the shell starts.
      -f  functions instead    -n  stop passing them    -p  list them`,
  false: 'Fail.',
  fc: `List, edit or repeat earlier commands.
    FIRST and LAST are numbers or the starts of commands.
      -e  edit with this program rather than FCEDIT or EDITOR
      -l  list them; -n without numbers    -r  newest first
      -s  repeat one, after replacing PAT with REP`,
  fg: 'Bring a job to the foreground, and wait for it.',
  for: `Run commands once for each word, with the word in NAME.
    The default words are the positional parameters.`,
  'for ((': `Loop on arithmetic.
    EXP1 is evaluated first. While EXP2 is not zero, the commands run, and then EXP3.`,
  function: `Define a function.
    It is called like any command, and its arguments become $1, $2 and so on.`,
  getopts: `Take the next option from the positional parameters, or from the arguments.
    Its letter goes to NAME, its value to OPTARG, and the next index to OPTIND. In
    OPTSTRING, a colon follows each letter that takes a value; a leading colon leaves
    errors to the script. Fails when the options are used up.`,
  hash: `Find programs on PATH and remember them, or show what is remembered.
      -d  forget these names               -r  forget all
      -p  remember this path for them      -t  print their paths
      -l  print commands that would restore the table`,
  help: `Describe the builtins that match the patterns, or list them all.
      -d  only the summary    -s  only the synopsis    -m  as a manual page`,
  history: `Show or change the list of earlier commands.
      -c  empty it                         -d  delete an entry, or START-END
      -r  add the lines of the file        -n  only those not yet read
      -w  write the file                   -a  append the new entries to it
      -s  add the arguments as an entry    -p  print their history expansion
    The default file is HISTFILE.`,
  if: 'Run the commands that follow the first condition to succeed, or those after else.',
  jobs: `List the jobs.
      -l  with their process ids           -p  only those
      -r  running ones                     -s  stopped ones
      -n  those that have changed since they were last reported
      -x  run a command, with process ids in place of job specs`,
  kill: `Send a signal, by default TERM, to processes or jobs.
      -s  by name    -n  by number
      -l  list the signals, or translate between names and numbers; so does -L`,
  let: `Evaluate each argument as arithmetic on 64-bit integers.
    The operators, tightest first:
      ++ --   - + ! ~   **   * / %   + -   << >>   < <= > >=   == !=
      &   ^   |   &&   ||   ?:   = *= /= %= += -= <<= >>= &= ^= |=   ,
    Fails if the last result is zero.`,
  local: `Make variables that last until the running function returns.
    The options are those of declare. With -, the options of set are restored too.`,
  logout: 'End a login shell, as exit does.',
  mapfile: MAPFILE,
  popd: `Drop the top of the stack of directories, and go to the new top.
      +N  drop entry N from the top        -N  from the bottom
      -n  stay in this directory`,
  printf: `Print arguments in a format, which is repeated until they are used up.
    Besides the conversions of C, %b interprets escapes, %q and %Q quote for the shell,
    and %(FORMAT)T prints a time. With -v, the result goes to a variable.`,
  pushd: `Go to a directory, and keep the present one on a stack.
    Without an operand, the top two entries change places.
      +N  rotate entry N to the top        -N  counting from the bottom
      -n  only change the stack`,
  pwd: `Print the working directory.
      -L  as it was reached                -P  without symbolic links`,
  read: `Read a line, and split it at IFS among variables.
    The last gets the rest; with none, REPLY gets it all. Fails at the end of input.
      -a  put the fields in this array     -d  end at this character
      -n  stop after this many characters  -N  take exactly this many
      -r  keep backslashes                 -s  do not echo
      -p  show this prompt                 -t  give up after these seconds
      -e  use the line editor              -i  and start with this text
      -u  read from this descriptor        -E  as -e, completing as the prompt does`,
  readarray: MAPFILE,
  readonly: `Forbid any further change to variables.
      -a -A  indexed or associative arrays    -f  functions    -p  list them`,
  return: 'Leave a function or a sourced file with this status, or that of the last command.',
  select: `Show a numbered menu, and run commands for each choice until break.
    The prompt is PS3. The chosen word goes to NAME, and the line that was read to REPLY.`,
  set: `Change options and the positional parameters, or list the variables.
    A - turns an option on and a + off. -o takes its long name, or lists them all.
      -a  allexport    export what is assigned
      -b  notify       report jobs at once
      -e  errexit      end when a command fails untested
      -f  noglob       do not expand pathnames
      -h  hashall      remember where programs are
      -k  keyword      take assignments anywhere in a command
      -m  monitor      control jobs
      -n  noexec       only read commands
      -p  privileged   distrust the environment
      -t  onecmd       end after one command
      -u  nounset      refuse to expand what is unset
      -v  verbose      print input as it is read
      -x  xtrace       print commands as they run
      -B  braceexpand  expand braces
      -C  noclobber    do not overwrite files with >
      -E  errtrace     functions inherit the ERR trap
      -H  histexpand   expand ! from the history
      -P  physical     resolve links in cd and pwd
      -T  functrace    functions inherit the DEBUG and RETURN traps
    Without a letter: emacs history ignoreeof interactive-comments nolog pipefail posix vi.
    Whatever follows the options, or --, becomes $1, $2 and so on.`,
  shift: 'Drop the first positional parameter, or that many.',
  shopt: `Show or change further options of the shell.
      -s  turn them on                     -u  turn them off
      -p  print them as commands           -q  only give a status
      -o  act on the options of set`,
  source: SOURCE,
  suspend: `Stop the shell until it gets SIGCONT.
    A login shell needs -f.`,
  test: TEST,
  time: `Run a pipeline, and report the real, user and system time that it took.
    The layout is TIMEFORMAT, or with -p that of POSIX.`,
  times: 'Print the user and system time of the shell, and then of its children.',
  trap: `Run commands when a signal comes.
    An empty ARG ignores the signal, and - restores its default. There are also EXIT,
    DEBUG before each command, ERR after a failure, and RETURN.
      -l  list the signals                 -p  print the traps
      -P  print just the commands for these signals`,
  true: 'Succeed.',
  type: `Tell what each name would run.
      -a  every meaning                    -f  apart from functions
      -t  one word: alias, keyword, function, builtin or file
      -p  the path, if it is a file        -P  the path, whatever else it is`,
  typeset: DECLARE,
  ulimit: `Show or change the limits of the shell and its children.
    A limit is a number, soft, hard or unlimited. Without an option, it is that of -f.
      -S  the soft limit                   -H  the hard limit
      -a  show all, each with its option and its unit`,
  umask: `Show or change the permissions that new files do not get.
    The mode is octal, or else says what they may get, as in u=rwx,go-w.
      -S  print that second form           -p  print a command`,
  unalias: 'Remove these aliases, or with -a all.',
  unset: `Remove variables or functions.
      -v  only variables    -f  only functions    -n  a reference, not what it names`,
  until: 'Repeat COMMANDS-2 as long as COMMANDS fail.',
  variables: `Some variables that the shell reads or sets.
      PATH, CDPATH      where programs and directories are sought
      HOME, PWD, OLDPWD the home, working and previous directories
      IFS               the characters that split fields
      GLOBIGNORE        patterns that pathname expansion leaves out
      PS1, PS2, PS4     the prompt, its continuation, and the lead of a trace
      PROMPT_COMMAND    runs before each prompt
      HISTFILE, HISTSIZE, HISTCONTROL, HISTIGNORE   what the history keeps
      FUNCNAME, BASH_SOURCE, BASH_LINENO, LINENO    where the shell stands
      PIPESTATUS        the statuses of the last pipeline
      RANDOM, SECONDS, EPOCHREALTIME                change as they are read
      SHELLOPTS, BASHOPTS                           the options that are on`,
  wait: `Wait for processes or jobs, by default all, and give the status of the last.
      -n  only for the next to end         -p  and put its id in this variable
      -f  until they end, not just stop`,
  while: 'Repeat COMMANDS-2 as long as COMMANDS succeed.',
  '{ ... }': 'Run commands as one, in this shell, so that they can share redirections.',
};
