//! The zip archive of an `.xlsx`, `.xlsm` or `.xlsb` file.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::refusal::Refusal;
use crate::input::file::MAX_MIB_OF_A_TABLE;

pub struct Package<'b>(ZipArchive<Cursor<&'b [u8]>>);

impl<'b> Package<'b> {
    /// Refuses an archive that is too large before anything is unpacked. No part can outgrow the size that it states.
    pub fn open(bytes: &'b [u8]) -> Result<Self, Refusal> {
        let (mut archive, mut size) = (ZipArchive::new(Cursor::new(bytes))?, 0_u64);
        for index in 0..archive.len() {
            let part = archive.by_index_raw(index)?;
            size = size.saturating_add(part.size());
            if part.encrypted() {
                return Err(Refusal::Encrypted);
            }
        }
        if size > MAX_MIB_OF_A_TABLE << 20 { Err(Refusal::TooLarge) } else { Ok(Self(archive)) }
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.index_for_name(name).is_some()
    }

    /// The part of this name. Reading it to its end tests its checksum, which calamine may stop short of.
    pub fn part(&mut self, name: &str) -> Result<Vec<u8>, Refusal> {
        let mut bytes = Vec::new();
        self.0.by_name(name)?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The names of the parts that end with `extension`.
    pub fn names(&self, extension: &str) -> Vec<String> {
        self.0.file_names().flatten().filter(|name| name.ends_with(extension)).map(String::from).collect()
    }
}
