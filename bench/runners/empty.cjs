// Does nothing: its time is the least that any Node program takes.
