//! Reads an included file. Text is UTF-8, or UTF-16 with a byte-order mark.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use super::Host;
use crate::diagnostic::Position;

const MAX_MIB: u64 = 4;
pub const MAX_MIB_OF_A_TABLE: u64 = 64;

/// How a zip archive starts, such as an `.xlsx` file.
pub const ZIP: &[u8] = b"PK\x03\x04";
/// How a compound file starts, such as an `.xls` file or any encrypted workbook.
pub const COMPOUND: &[u8] = b"\xD0\xCF\x11\xE0";
const WORKBOOKS: &[&str] = &["xlsx", "xlsm", "xlsb", "xls"];

fn in_package(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(name)
}

fn in_out_dir(name: &str) -> Result<PathBuf, String> {
    let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
        format!("cannot read `$OUT_DIR/{name}`: only a package with a build script has an `OUT_DIR`; add a `build.rs`")
    })?;
    Ok(PathBuf::from(folder).join(name))
}

/// What follows the last dot of a file's name, in lower case.
pub fn extension(name: &str) -> String {
    name.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_lowercase())
}

/// Whether a file is a zip archive or a compound file, as workbooks are, or is named as a workbook is.
pub fn is_workbook(name: &str, bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND) || WORKBOOKS.contains(&extension(name).as_str())
}

/// Whether `text` was meant as a path. `flags.rule` could be a field, but nothing with a `/` is true or false.
pub fn is_path(text: &str) -> bool {
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | '/' | '\\'));
    let has_ending = text.rsplit_once('.').is_some_and(|(_, ending)| {
        ["rule", "rules", "json", "txt", "md", "csv", "tsv"].contains(&ending) || WORKBOOKS.contains(&ending)
    });
    is_plain && has_ending && (text.contains(['/', '\\']) && !text.contains("//") || in_package(text).is_file())
}

/// The file's bytes and its full path, or what to tell the user.
pub fn read(host: Host, name: &str, may_be_table: bool) -> Result<(Vec<u8>, String), String> {
    let limit = if may_be_table { MAX_MIB_OF_A_TABLE } else { MAX_MIB };
    let (path, if_missing) = match name.strip_prefix("$OUT_DIR/") {
        _ if host.is_command => (PathBuf::from(name), "check the path"),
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
    Ok((bytes, path.to_string_lossy().into_owned()))
}

/// The bytes of the file `name`, if it can be read and is a workbook.
#[cfg(feature = "review")]
pub fn workbook_at(host: Host, name: &str) -> Option<Vec<u8>> {
    read(host, name, true).ok().map(|(bytes, _)| bytes).filter(|bytes| is_workbook(name, bytes))
}

/// The text of the file `name`, or what to tell the user.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String, String> {
    let (text, encoding, is_malformed) = encoding_rs::UTF_8.decode(bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let cause = if let Some((before, _)) = text.split_once('\0') {
        let line = Position::START.after(before).line;
        format!("line {line} has a zero byte, as has UTF-32, or UTF-16 without a byte-order mark")
    } else if is_malformed {
        let valid = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
        let Position { line, column, .. } = Position::START.after(valid);
        format!("line {line} is not valid {} at column {column}", encoding.name())
    } else {
        return Ok(text);
    };
    Err(format!("cannot decode `{name}`: {cause}; save it as UTF-8"))
}
