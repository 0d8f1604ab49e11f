//! What `is a valid ...` can test for.

use super::Spellings;

table! {
    /// A format of text.
    pub enum Format: FormatRow {
        Email => plain(&["email", "email address"], "email");
        Url => parsed(&["url"], "url");
        Uuid => plain(&["uuid"], "uuid");
        Phone => plain(&["phone number", "phone"], "phone");
        Date => plain(&["date"], "date");
        Time => plain(&["time"], "time");
        DateTime => plain(&["datetime"], "date_time");
        Iso8601 => plain(&["iso8601"], "iso8601");
        Ip => plain(&["ip address", "ip"], "ip");
        Ipv4 => plain(&["ipv4 address", "ipv4"], "ipv4");
        Ipv6 => plain(&["ipv6 address", "ipv6"], "ipv6");
        Cidr => plain(&["cidr"], "cidr");
        Mac => plain(&["mac address"], "mac");
        Base64 => plain(&["base64"], "base64");
        HexColor => plain(&["hex color"], "hex_color");
        Json => parsed(&["json"], "json");
        Toml => parsed(&["toml"], "toml");
        Semver => parsed(&["semver"], "semver");
        UriReference => parsed(&["uri reference"], "uri_reference");
        DataUrl => parsed(&["data url"], "data_url");
    }
}

/// The names of a format, and its test.
pub struct FormatRow {
    /// What may follow `is a valid`.
    pub names: Spellings,
    /// The function in the runtime's `functions::format` that tests it.
    pub function: &'static str,
    /// Whether that function needs the `formats` feature.
    pub needs_parser: bool,
}

const fn plain(names: Spellings, function: &'static str) -> FormatRow {
    FormatRow { names, function, needs_parser: false }
}

const fn parsed(names: Spellings, function: &'static str) -> FormatRow {
    FormatRow { names, function, needs_parser: true }
}

impl Format {
    /// Each name of each format.
    pub fn by_name() -> impl Iterator<Item = (Self, &'static str)> {
        Self::ALL.iter().flat_map(|format| format.row().names.iter().map(|name| (*format, *name)))
    }
}
