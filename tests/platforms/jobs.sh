# Pipelines and jobs, for each runtime and each way of installing. Its output is JOBS_OUTPUT in support.mjs.
set -u
yes | head -n 1
echo "${PIPESTATUS[@]}"
seq 20000 | while read -r number; do echo "$number"; done | tail -n 1
echo "$(echo hi | tr a-z A-Z)"
cat <(echo a) <(echo b | cat)
sh -c 'echo five >&5' 5>&1

sleep 60 &
kill $!
wait $!
echo "killed $?"
{ sleep 0.01; exit 3; } &
wait $!
echo "job $?"

trap 'signalled=yes' USR2
env kill -USR2 $$
until [[ -v signalled ]]; do sleep 0.01; done
echo trapped
"$BASH" -c 'echo nested | cat'
