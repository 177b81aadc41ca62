# Starting and ending, with nothing in between.
:
