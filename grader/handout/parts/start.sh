#!/bin/sh
# Starts the checker that suits this machine: directly on Linux, and elsewhere in a container.
# Run it from the kit's folder, with the checker's own arguments.

# As the checker chooses it.
language=${LC_ALL:-${LC_MESSAGES:-${LANG-}}} previous=''
for argument; do
    [ "$previous" != --lang ] || language=$argument
    previous=$argument
done
case $language in
    fr* | en*) ;;
    *) [ ! -f .dessin/language ] || read -r language <.dessin/language ;;
esac

say() {
    case $language in fr*) printf '%s\n' "$2" ;; *) printf '%s\n' "$1" ;; esac >&2
}

give_up() {
    say "$1" "$2"
    exit 2
}

missing=''
# shellcheck disable=SC1083,SC2043 # The list is written when the kit is made.
for file in {{{needed}}}; do
    [ -f ".dessin/$file" ] || missing="$missing .dessin/$file"
done
[ -z "$missing" ] || give_up "This kit is incomplete. Missing:$missing
Copy the hidden folder .dessin here again, from the kit." "Ce kit est incomplet. Il manque :$missing
Recopiez ici le dossier caché .dessin, depuis le kit."

machine=$(uname -sm)
system=${machine% *}
[ "${OS-}" != Windows_NT ] || system=Windows
case ${machine##* } in
    arm64) processor=aarch64 ;;
    amd64) processor=x86_64 ;;
    *) processor=${machine##* } ;;
esac
read -r _ made_for <.dessin/platform
made_for=${made_for%%[!a-z0-9_]*}

checker=.dessin/checker
case $made_for/$processor in
    x86_64/aarch64 | aarch64/x86_64) [ ! -f $checker-other ] || checker=$checker-other made_for=$processor ;;
esac
# Git tracks the run bit, so a lost one is given to a copy that it ignores.
if [ ! -x $checker ]; then
    copy=.dessin/runnable-$made_for
    if [ ! -x "$copy" ] || ! cmp -s $checker "$copy" 2>/dev/null; then
        { cp $checker "$copy.$$" && chmod +x "$copy.$$" && mv -f "$copy.$$" "$copy"; } || exit 2
    fi
    checker=$copy
fi

if [ "$system" = Linux ]; then
    [ "$made_for" != "$processor" ] || exec "$checker" "$@"
    give_up "This kit's checker runs on $made_for, and this machine is $processor.
Ask your teacher for a kit made with --both-processors, or git push and read the CI." \
        "Le correcteur de ce kit demande un processeur $made_for ; celui-ci est $processor.
Demandez un kit fait avec --both-processors, ou faites git push et lisez la CI."
fi

engine='' stopped=''
for one in docker podman; do
    command -v $one >/dev/null || continue
    if $one info >/dev/null 2>&1; then
        engine=$one
        break
    fi
    stopped=$one
done
[ -n "$engine" ] || [ -z "$stopped" ] || give_up "The checker needs Linux, and $stopped is installed but does not answer.
Start it, then run make check again." "Le correcteur demande Linux ; $stopped est installé, mais ne répond pas.
Démarrez-le, puis relancez make check."
[ -n "$engine" ] || [ "$system" != Windows ] || give_up "The checker needs Linux: run make check in WSL, or install Docker or Podman.
You can also git push, and read the result of the CI." "Le correcteur demande Linux : lancez make check dans WSL, ou installez Docker.
Vous pouvez aussi faire git push, et lire le résultat de la CI."
[ -n "$engine" ] || give_up "The checker needs Linux: install Docker or Podman, then run make check again.
You can also git push, and read the result of the CI." "Le correcteur demande Linux : installez Docker ou Podman, et relancez make check.
Vous pouvez aussi faire git push, et lire le résultat de la CI."

case $made_for in aarch64) platform=linux/arm64 ;; *) platform=linux/amd64 ;; esac
image=dessin-checker:$made_for
if ! $engine image inspect "$image" >/dev/null 2>&1; then
    say "Preparing a Linux container with $engine. This needs the network, only once." \
        "Préparation d'un conteneur Linux avec $engine : il faut le réseau, une seule fois."
    $engine build --quiet --platform $platform --tag "$image" - <.dessin/Dockerfile >/dev/null ||
        give_up "The container could not be prepared. Check the network, then try again." \
            "Le conteneur n'a pas pu être préparé. Vérifiez le réseau, puis réessayez."
fi
[ "$made_for" = "$processor" ] ||
    say "This kit is for $made_for, which this machine emulates: a time limit may be hit unfairly." \
        "Ce kit est fait pour $made_for, ici émulé : une limite de temps peut être atteinte à tort."

# The folder keeps its path, so that the report's address is right outside the container too.
outside=$PWD
[ "$system" != Windows ] || outside=$(cygpath -m "$PWD" 2>/dev/null || pwd)
set -- --volume "$outside:$PWD" --workdir "$PWD" "$image" "$checker" "$@"
# Podman already gives its root's files to the user.
[ $engine = podman ] || set -- --user "$(id -u):$(id -g)" "$@"
[ ! -t 1 ] || set -- --tty "$@"
[ ! -t 0 ] || set -- --interactive "$@"
MSYS_NO_PATHCONV=1 exec $engine run --rm --network none --platform $platform \
    --env LANG --env LC_ALL --env LC_MESSAGES --env NO_COLOR --env TERM --env MAKELEVEL "$@"
