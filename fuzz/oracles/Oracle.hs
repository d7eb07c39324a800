-- Answers for Cabal, in the form that oracle.py describes.

import Data.Char (toLower)
import Distribution.CabalSpecVersion (CabalSpecVersion (CabalSpecV3_0))
import Distribution.Parsec (explicitEitherParsec', parsec)
import Distribution.Version (Version, withinRange)

main = interact (unlines . map (either (const "invalid") id . answer . cells) . lines)

cells line = case break (== '\t') line of
  (cell, _ : rest) -> cell : cells rest
  (cell, _) -> [cell]

version :: String -> Either String Version
version = explicitEitherParsec' CabalSpecV3_0 parsec

answer ["compare", a, b] = show . subtract 1 . fromEnum <$> (compare <$> version a <*> version b)
answer ["holds", range, text] =
  map toLower . show <$> (withinRange <$> version text <*> explicitEitherParsec' CabalSpecV3_0 parsec range)
