// Answers for Cargo, in the form that oracle.py describes.

use semver::{BuildMetadata, Error, Version, VersionReq};
use std::io::{self, BufRead, BufWriter, Write};

/// The crate breaks ties by build metadata, which is no part of precedence.
fn precedence(text: &str) -> Result<Version, Error> {
    Ok(Version { build: BuildMetadata::EMPTY, ..Version::parse(text)? })
}

fn answer(cells: &[&str]) -> Result<String, Error> {
    let version = precedence(cells[2])?;
    Ok(match cells[0] {
        "compare" => (precedence(cells[1])?.cmp(&version) as i8).to_string(),
        _ => VersionReq::parse(cells[1])?.matches(&version).to_string(),
    })
}

fn main() -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout());
    for line in io::stdin().lock().lines() {
        let line = line?;
        let cells: Vec<&str> = line.split('\t').collect();
        writeln!(output, "{}", answer(&cells).unwrap_or_else(|_| "invalid".into()))?;
    }
    output.flush()
}
