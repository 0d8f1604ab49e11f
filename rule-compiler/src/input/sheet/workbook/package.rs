//! The zip archive of an `.xlsx`, `.xlsm` or `.xlsb` file.

use std::io::{Cursor, Read};

use quick_xml::events::Event;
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

    /// Programs differ in the letter case and the slashes of a part's name.
    fn index(&self, name: &str) -> Option<usize> {
        self.0.file_names().position(|own| own.is_ok_and(|own| own.replace('\\', "/").eq_ignore_ascii_case(name)))
    }

    pub fn has(&self, name: &str) -> bool {
        self.index(name).is_some()
    }

    /// The part of this name, or nothing if there is none. Reading it to its end tests its checksum, which calamine may
    /// stop short of.
    pub fn part(&mut self, name: &str) -> Result<Vec<u8>, Refusal> {
        let mut bytes = Vec::new();
        if let Some(index) = self.index(name) {
            self.0.by_index(index)?.read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    }

    pub fn xml(&mut self, name: &str) -> Result<String, Refusal> {
        String::from_utf8(self.part(name)?).map_err(|_| Refusal::Unusual)
    }

    /// The name of the part that `source` links to. `is_wanted` is given the id and the type of each link.
    pub fn linked(&mut self, source: &str, is_wanted: impl Fn(&str, &str) -> bool) -> Result<String, Refusal> {
        let (folder, file) = source.split_at(source.rfind('/').map_or(0, |slash| slash + 1));
        let links =
            attributes(&self.xml(&format!("{folder}_rels/{file}.rels"))?, "Relationship", ["Id", "Type", "Target"])?;
        let [.., target] = links.into_iter().find(|[id, kind, _]| is_wanted(id, kind)).ok_or_else(Refusal::damaged)?;
        let name = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned);
        if self.has(&name) { Ok(name) } else { Err(Refusal::damaged()) }
    }
}

/// The values of the attributes `names` of each `element` in `xml`, which may be only the end of a document. An
/// attribute that is missing is empty.
pub fn attributes<const N: usize>(xml: &str, element: &str, names: [&str; N]) -> Result<Vec<[String; N]>, Refusal> {
    let (mut reader, mut found) = (quick_xml::Reader::from_str(xml), Vec::new());
    reader.config_mut().allow_unmatched_ends = true;
    loop {
        match reader.read_event()? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == element => {
                let mut values = names.map(|_| String::new());
                for attribute in tag.attributes() {
                    let attribute = attribute?;
                    if let Some(index) = names.iter().position(|name| *name == attribute.key.local_name().as_ref()) {
                        values[index] = quick_xml::escape::unescape(&attribute.value)?.into_owned();
                    }
                }
                found.push(values);
            }
            Event::Eof => return Ok(found),
            _ => {}
        }
    }
}
