# Answers for pacman, in the form that oracle.py describes.

while read -r _ first second; do vercmp "$first" "$second"; done
