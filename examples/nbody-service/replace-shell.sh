# For the script of `npm run service`, which both cmd and a Unix shell must be able to run. cmd never reads this file: to
# it, the words between `;` and `&&` are arguments of prepare.mjs, which takes none.
#
# npm hands a signal to the shell that runs the script, and Debian's sh neither passes it on nor makes way for its last
# command. So the service takes the shell's place, unless the command before this one failed.
[ $? -eq 0 ] || exit 1
node() { exec node "$@"; }
