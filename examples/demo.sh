#!/bin/sh
# From a dump and raw text to a tagger. Run it in an empty folder: it writes its store, model and pages there.
set -eu
examples=$(dirname "$0")

step() {
    printf '\n$ %s\n' "$*"
    "$@"
}

step build-gazetteer --wiki-dump "$examples/tewiki.xml"
step induce-patterns --corpus "$examples/news.txt"
step train-ner
step naamkosh status
step naamkosh tag --model naamkosh.model "$examples/unseen.txt" --format conll
naamkosh tag --model naamkosh.model "$examples/unseen.txt" --output tagged.html
printf '\nTerminals draw Telugu badly. Open %s/tagged.html in a browser to see the names highlighted.\n' "$PWD"
