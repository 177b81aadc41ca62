// The machine's instructions. Each has an operand and a variant, and works on a stack of values.
//
// A "slot" names a cell: a constant or a global variable, a parameter if it is negative, or `LOCATED`.
// Whatever may take long or wait for another process is no instruction of its own, but a routine for `Invoke`.

/** The slot of the element, or the copy of a field, that was located last. */
export const LOCATED = 0;

/** The machine tells the groups apart by their order. */
export const enum Op {
  // Those that loops are made of.
  /** Pushes the scalar in a slot. */
  Push,
  Pop,
  /** Copies the top value to a slot. */
  Store,
  /** Combines a slot with the top value, as for `Arithmetic`, and leaves the result in both. */
  Update,
  /** Pushes the number in a slot, and adds the variant to the slot. */
  Increment,
  /** Pops a subscript, and locates that element of the array in a slot. */
  LocateElement,
  /** Replaces two values by one. The variant is the operator's character. */
  Arithmetic,
  /** Replaces two values by whether their `Order` is among those of the variant. */
  Compare,
  /** Goes to a label. */
  Jump,
  /** Pops a value, and goes to a label if its truth is the variant. */
  Branch,
  /** Replaces its arguments by the result of a routine. The operand numbers an `Invocation`. */
  Invoke,

  // Others on values.
  /** Pushes a slot as an argument, which may be an array or become one. */
  PushArgument,
  /** Pushes the array in a slot. */
  PushArray,
  Duplicate,
  /** Locates the scalar in a slot. */
  LocateSlot,
  /** Pops a value, and locates a copy. */
  LocateValue,
  /** Replaces a subscript by whether the array in a slot has it. */
  Contains,
  /** Pops a subscript, and deletes that element of the array in a slot. */
  Delete,
  /** Empties the array in a slot. */
  Clear,
  /** Multiplies the top value by the variant. */
  Sign,
  Not,

  // Those on the record.
  /** Replaces an index by that field. */
  Field,
  /** Pushes the field that the operand numbers. */
  FixedField,
  /** Pushes NF. */
  FieldCount,
  /** Pops an index, and locates a copy of that field. With a variant it is only to be overwritten. */
  LocateField,
  /** Locates a copy of NF. */
  LocateFieldCount,
  /** These two write the located copy back. */
  CommitField,
  CommitFieldCount,
  /** Follows a change to a variable that has a say in splitting. The operand is its `Role`. */
  CommitSplitting,

  // Those that decide where to go on.
  /** Pushes the next of the keys on top, or goes to a label if there is none. */
  NextKey,
  /** Puts the keys on top in order. */
  Order,
  /** Pops the name of a function, and calls it. The variant counts the arguments. */
  CallByName,
  /** Calls the function at a label. Its parameters are on the stack, and the variant counts them. */
  Call,
  /** Replaces the function's part of the stack by the top value. */
  Return,
  /** Reads the next record, or else goes to what follows the start or the end of a file, or of all. */
  ReadRecord,
  /** `next`, or with a variant `nextfile`. */
  Next,
  /** Goes on with END, or after it. */
  Exit,
  /** Notes that the `Section` in the operand is running. */
  Enter,
}

/** The labels that every program has. */
export const enum Landmark { Start, NextRecord, FileOpened, FileClosed, EndActions, Finish, Count }

export const enum Order { Less = 1, Equal = 2, Greater = 4, Unordered = 8 }
