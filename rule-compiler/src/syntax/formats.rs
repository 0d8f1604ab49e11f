//! What `is a valid ...` can test for.

type Names = &'static [&'static str];

#[derive(PartialEq, Debug)]
pub struct Format {
    /// The first is the one that is printed.
    pub names: Names,
    /// Its test, in the runtime's `functions::format`.
    pub function: &'static str,
    /// Whether that needs the `formats` feature.
    pub needs_parser: bool,
}

const fn plain(names: Names, function: &'static str) -> Format {
    Format { names, function, needs_parser: false }
}

const fn parsed(names: Names, function: &'static str) -> Format {
    Format { names, function, needs_parser: true }
}

pub const FORMATS: &[Format] = &[
    plain(&["email", "email address"], "email"),
    parsed(&["url"], "url"),
    plain(&["uuid"], "uuid"),
    plain(&["phone number", "phone"], "phone"),
    plain(&["date"], "date"),
    plain(&["time"], "time"),
    plain(&["datetime"], "date_time"),
    plain(&["iso8601"], "iso8601"),
    plain(&["ip address", "ip"], "ip"),
    plain(&["ipv4 address", "ipv4"], "ipv4"),
    plain(&["ipv6 address", "ipv6"], "ipv6"),
    plain(&["cidr"], "cidr"),
    plain(&["mac address"], "mac"),
    plain(&["base64"], "base64"),
    plain(&["hex color"], "hex_color"),
    parsed(&["json"], "json"),
    parsed(&["toml"], "toml"),
    parsed(&["semver"], "semver"),
    parsed(&["uri reference"], "uri_reference"),
    parsed(&["data url"], "data_url"),
];

/// Each name, with its format.
pub fn each() -> impl Iterator<Item = (&'static Format, &'static str)> {
    FORMATS.iter().flat_map(|format| format.names.iter().map(move |name| (format, *name)))
}
