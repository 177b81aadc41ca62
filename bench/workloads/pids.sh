# Subshells that name a file after their pid, and functions in the background whose pids are kept.
task() { /bin/true; :; }
for ((i = 0; i < 400 * ${1:-1}; i++)); do name=$(echo "/tmp/part.$BASHPID"); done
for ((i = 0; i < 200 * ${1:-1}; i++)); do task & pids+=($!); done
wait "${pids[@]}"
echo "${#pids[@]} ${name%%.*}"
