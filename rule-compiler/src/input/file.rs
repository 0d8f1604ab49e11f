//! Reads a rule file, which is UTF-8, or UTF-16 with a byte-order mark.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use crate::diagnostic::Position;

const MAX_MIB: u64 = 4;
const MAX_MIB_OF_A_TABLE: u64 = 64;

fn in_package(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(name)
}

fn in_out_dir(name: &str) -> Result<PathBuf, String> {
    let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
        format!("cannot read `$OUT_DIR/{name}`: only a package with a build script has an `OUT_DIR`; add a `build.rs`")
    })?;
    Ok(PathBuf::from(folder).join(name))
}

/// Whether `text` was meant as a path. `flags.rule` could be a field, but nothing with a `/` is true or false.
pub fn is_path(text: &str) -> bool {
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | '/' | '\\'));
    let has_ending =
        [".rule", ".rules", ".json", ".txt", ".md", ".csv", ".tsv"].iter().any(|ending| text.ends_with(ending));
    is_plain && has_ending && (text.contains(['/', '\\']) && !text.contains("//") || in_package(text).is_file())
}

/// The file's text and its full path, or what to tell the user.
pub fn read(name: &str, may_be_table: bool) -> Result<(String, String), String> {
    let limit = if may_be_table { MAX_MIB_OF_A_TABLE } else { MAX_MIB };
    let (path, if_missing) = match name.strip_prefix("$OUT_DIR/") {
        Some(generated) => (in_out_dir(generated)?, "the build script has not written it to `OUT_DIR`"),
        None => (in_package(name), "the path is relative to the folder that holds the package's Cargo.toml"),
    };
    let unreadable = |cause: io::Error| {
        let hint = if cause.kind() == io::ErrorKind::NotFound { format!("; {if_missing}") } else { String::new() };
        format!("cannot read `{name}`: {cause}{hint}")
    };
    // Opening a pipe or a device could wait for ever.
    if !path.metadata().map_err(unreadable)?.is_file() {
        return Err(format!("cannot read `{name}`: it is not a file"));
    }
    let mut bytes = Vec::new();
    File::open(&path).and_then(|file| file.take((limit << 20) + 1).read_to_end(&mut bytes)).map_err(unreadable)?;
    if bytes.len() as u64 > limit << 20 {
        return Err(format!("`{name}` is larger than the limit of {limit} MiB; split it into several rules"));
    }
    if may_be_table && (bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")) {
        return Err(format!("`{name}` is a workbook; save the sheet as \"CSV UTF-8\", and include that"));
    }
    let (text, encoding, is_malformed) = encoding_rs::UTF_8.decode(&bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let cause = if let Some((before, _)) = text.split_once('\0') {
        let line = Position::START.after(before).line;
        format!("line {line} has a zero byte, as has UTF-32, or UTF-16 without a byte-order mark")
    } else if is_malformed {
        let valid = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
        let Position { line, column, .. } = Position::START.after(valid);
        format!("line {line} is not valid {} at column {column}", encoding.name())
    } else {
        return Ok((text, path.to_string_lossy().into_owned()));
    };
    Err(format!("cannot decode `{name}`: {cause}; save it as UTF-8"))
}
