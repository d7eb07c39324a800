<?php
// Answers for Composer, in the form that oracle.py describes.

require '/usr/share/php/Composer/Semver/autoload.php';

use Composer\Semver\Semver;
use Composer\Semver\VersionParser;

$parser = new VersionParser();
while (($line = fgets(STDIN)) !== false) {
    [$question, $first, $second] = explode("\t", rtrim($line, "\n"));
    try {
        echo $question === 'compare'
            ? version_compare($parser->normalize($first), $parser->normalize($second))
            : var_export(Semver::satisfies($second, $first), true);
    } catch (UnexpectedValueException) {
        echo 'invalid';
    }
    echo "\n";
}
