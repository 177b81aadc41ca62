// The instruction set. An instruction is an `Op` and one operand: a number, an address, or an object.
//
// A process has a stack of values and one of numbers. Each comment gives the operand in brackets, then the effect on
// the stacks: `text`, `value` (text, items or unset), `key` and `words...` are values, and `n` is a number. A subscript
// is a key (null unless the array is associative) together with an index.

export const enum Op {
  // Commands
  /** [CommandSite] Starts a command: the one place where a slice ends and traps run. */ Begin,
  /** [Ending] Ends a command: PIPESTATUS, the ERR trap and `set -e`. */ Finish,
  /** Ends a command that only assigns. */ Assigned,
  /** [status] */ SetStatus,
  /** n → ; success if it is not zero */ StatusOfNumber,
  /** n → ; it is the status */ PopStatus,
  /** [whether PIPESTATUS changes too, as after `[[ ]]` and `(( ))`] */ Negate,
  /** Ends the frame. */ End,
  /** [address] */ Jump,
  /** [address] */ JumpIfFailed,
  /** [address] */ JumpIfSucceeded,
  /** [address] n → */ JumpIfZero,
  /** [address] n → */ JumpIfNotZero,
  /** [QuickTestSite] Does a simple `[ ]` on the spot if it can, and then skips the next two. */ QuickTest,
  /** [QuickLocalSite] The same for a simple `local`. */ QuickLocal,
  /** Prints the words for `set -x`. */ TraceWords,
  /** [CommandSite] Prints the head of a `for`, `select` or `case`. */ TraceHead,
  /** [CommandSite] words... → */ Execute,
  /** [FunctionSite] */ Define,
  /** [message] Abandons the command. */ Abort,
  /** [message] Reports it, and fails. */ Complain,
  /** [For] Its variable is no name. */ RefuseLoop,

  // Blocks: what must be undone however the code inside is left
  /** [LoopSite] words... → */ EnterLoop,
  /** [address] Keeps the status of the loop's body, and jumps. */ Repeat,
  /** Makes the present status the loop's. */ KeepStatus,
  LeaveLoop,
  /** [address] */ JumpIfExhausted,
  /** [LoopSite] Assigns the next word to the variable. */ NextItem,
  /** [LoopSite] Shows the menu and reads a choice; fails at the end of input. */ Select,
  /** text → text; keeps the subject of a `case` that has `;;&` */ EnterCase,
  /** → text, after a body has run */ CaseSubject,
  /** Succeeds unless a body has run. */ CaseMissed,
  EnterRedirections,
  /** [RedirectSite] The redirections that follow are those of a child, if the command turns out to start one. */ PrepareChild,
  EndPreparation,
  /** [RedirectSite] mark, words... → */ Redirect,
  EnterTemporaries,
  /** Hides the temporary variables from redirections. */ HideTemporaries,
  RevealTemporaries,
  EnterSubstitutions,
  /** [whether in POSIX's format] */ EnterTiming,
  /** Comes before a compound command after `!`. */ EnterNegation,
  LeaveBlock,

  // Processes
  /** [JobSite] Runs a subshell or a pipeline, and waits for it. */ Foreground,
  /** [JobSite] */ Background,
  /** [JobSite] */ Coprocess,
  /** [Script] → text */ Capture,
  /** [Script] → path */ ReadFrom,
  /** [Script] → path */ WriteTo,
  /** Copies standard input to standard output, for `$(<file)`. */ CopyInput,

  // Assignment
  /** [Symbol] text → */ Assign,
  /** [Symbol] n → */ AssignNumber,
  /** [Symbol] text → */ Append,
  /** [AssignmentSite] text → ; before a command */ AssignTemporary,
  /** [AssignmentSite] text, subscript → */ AssignElement,
  /** [AssignmentSite] → mark */ BeginArray,
  /** [address] Jumps unless `set +B` is on, or an associative array is being listed. */ JumpIfBracesExpand,
  /** [whether it appends] key, text → item */ KeyedItem,
  /** [AssignmentSite] mark, items... → ; assigns them on the spot if it can, and then skips the next two */ QuickList,
  /** [AssignmentSite] mark, items... → literal */ EndArray,
  /** [AssignmentSite] literal → */ AssignArray,
  /** [AssignmentSite] literal → name; an argument of `declare` or its kin, assigned before the next is expanded */ DeclareArray,

  // Words
  /** [Bytes] → text */ Push,
  /** value → */ Drop,
  /** → n, the height of the stack of values */ Mark,
  /** [count] texts... → text */ Concat,
  /** value → text */ ToText,
  /** n → text */ Spell,
  /** [Target] text → text */ Quote,
  /** expression, text → expression with the text quoted */ AppendToRegex,
  /** [prefix] → text */ Tilde,
  /** [BracesSite] → words... */ Braces,
  /** value → words... */ Split,
  /** value → words...; `"$@"` and its kin as a whole word */ Spread,
  /** [their kinds] pieces... → words... */ JoinWord,
  /** [Bytes] These four build fields. */ AddLiteral,
  /** value → */ AddQuoted,
  /** value → */ AddUnquoted,
  CloseQuotes,
  /** → words... */ EndWord,

  // Parameters
  /** [Symbol] → text; `$name`, with its check for `set -u` */ Variable,
  /** [Symbol] → words...; `"$name"` as a whole word, which is several if it refers to `array[@]` */ VariableWord,
  /** [Symbol] → value */ Load,
  /** [position] → value */ Positional,
  /** [character] → value */ Special,
  /** [Symbol] subscript → value */ Element,
  /** [ParameterSite] subscript → value; for `${#x[i]}`, which has errors of its own */ MeasuredElement,
  /** [Symbol] → n; counts the elements on the spot if it can, and then skips the next two */ QuickCount,
  /** [ParameterSite] → items: elements, keys or names */ List,
  /** [ParameterSite] value → value that it names */ Dereference,
  /** [ParameterSite] value → value; the check for `set -u`, which jumps over the operator if there is no value */ Require,
  /** [ParameterSite] value → value */ JumpIfSet,
  /** [ParameterSite] text, subscript or name → text; `${x=word}` */ AssignDefault,
  /** [ParameterSite] text → ; `${x?word}` */ ReportUnset,
  /** [ParameterSite] value → n */ Length,
  /** [ParameterSite] value, operands... → value */ Operate,
  /** [name or null] Says who reports errors of arithmetic. */ Blame,

  // Arithmetic
  /** [n] → n */ Number,
  /** [high half] n → n */ WidenNumber,
  /** n → */ DropNumber,
  /** n → n, n */ DuplicateNumber,
  /** [Symbol] → n */ LoadNumber,
  /** [Symbol] n → n */ StoreNumber,
  /** [Symbol] → n */ Increment,
  /** [Symbol] → n */ Decrement,
  /** [Symbol] subscript → n */ LoadElementNumber,
  /** [Symbol] subscript → subscript, n */ PeekElementNumber,
  /** [Symbol] subscript, n → n */ StoreElementNumber,
  /** index, n → n, index, or the reverse */ SwapNumbers,
  /** [SubscriptSite] → null key, and jumps, unless the array is associative */ JumpIfIndexed,
  /** [Symbol] text → subscript */ ToSubscript,
  /** [Symbol] text → subscript; in an expression, where text that names no element stays as the key */ ToOperandSubscript,
  /** [TemplateSite] texts... → ; or, unless each is a number: → n, and jumps */ FillHoles,
  /** [slot] → n */ Hole,
  /** text → n */ Evaluate,
  /** [ArithmeticSite] Under `set -x`: prints the expression, → n, and jumps. */ BeginArithmetic,
  /** [message] */ ArithmeticError,
  /** [n] n → n */ AddConstant,
  // n, n → n, in the order of `Operator`. The last three have an OperatorSite.
  Add, Subtract, Multiply, ShiftLeft, ShiftRight, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual, BitAnd, BitXor, BitOr,
  Divide, Remainder, Power,

  // Conditions
  /** subject, pattern → subject, n; whether a pattern of `case` matches */ MatchCase,
  /** [TestSite] operands... → n, a status */ Test,
}

export const enum Ending { SetsPipeStatus = 1, ChecksStatus = 2 }

/** What a word is expanded for, which decides what becomes of its quoted parts. */
export const enum Target {
  Fields,
  Text,
  Pattern,
  /** The pattern of `${x/pattern}`, in which a leading `#` or `%` means something too. */
  Search,
  Regex,
  Replacement,
  /** A subscript in an expression, which is expanded a second time. */
  Subscript,
}
