//! Whether text has a format, such as `email`. A row in `rule-core/src/language/formats.rs` names each format.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use rule_core::reading;

fn is_hexadecimal(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether `text` is groups of hexadecimal digits with these lengths.
fn is_grouped(text: &str, separator: char, lengths: &[usize]) -> bool {
    text.split(separator)
        .map(|group| is_hexadecimal(group).then_some(group.len()))
        .eq(lengths.iter().copied().map(Some))
}

/// What HTML's `<input type="email">` takes, with a dot in the domain.
pub fn email(text: &str) -> bool {
    let is_local = |byte: &u8| byte.is_ascii_alphanumeric() || b".!#$%&'*+/=?^_`{|}~-".contains(byte);
    let is_label = |label: &[u8]| {
        !matches!(label, [] | [b'-', ..] | [.., b'-'])
            && label.len() <= 63
            && label.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-')
    };
    let local = text.bytes().take_while(is_local).count();
    let [b'@', domain @ ..] = text.as_bytes().split_at(local).1 else { return false };
    local > 0 && domain.contains(&b'.') && domain.split(|byte| *byte == b'.').all(is_label)
}

/// The text form of RFC 9562.
pub fn uuid(text: &str) -> bool {
    is_grouped(text, '-', &[8, 4, 4, 4, 12])
}

/// From 7 digits to the 15 of E.164, with the usual punctuation.
pub fn phone(text: &str) -> bool {
    let number = text.strip_prefix('+').unwrap_or(text);
    let is_bracketed = number.bytes().try_fold(false, |is_open, byte| match (byte, is_open) {
        (b'(', false) | (b')', true) => Some(!is_open),
        (b'0'..=b'9' | b' ' | b'-' | b'.', _) => Some(is_open),
        _ => None,
    });
    is_bracketed == Some(false)
        && number.trim_matches([' ', '-', '.']) == number
        && (7..=15).contains(&number.bytes().filter(u8::is_ascii_digit).count())
}

/// The `full-date` of RFC 3339.
pub fn date(text: &str) -> bool {
    reading::date(text).is_some()
}

/// The `partial-time` of RFC 3339.
pub fn time(text: &str) -> bool {
    text.len() >= "00:00:00".len() && !text.contains(',') && reading::time(text).is_some()
}

/// A [`date`] and a [`time`] with a space between.
pub fn date_time(text: &str) -> bool {
    text.split_once(' ').is_some_and(|(day, clock)| date(day) && time(clock))
}

/// The `date-time` of RFC 3339.
pub fn iso8601(text: &str) -> bool {
    let Some((day, rest)) = text.split_once(['T', 't']) else { return false };
    let (clock, offset) = rest.split_at(rest.find(['Z', 'z', '+', '-']).unwrap_or(0));
    date(day) && time(clock) && [1, "+00:00".len()].contains(&offset.len()) && reading::instant(text).is_some()
}

/// As `std::net` reads it.
pub fn ip(text: &str) -> bool {
    text.parse::<IpAddr>().is_ok()
}

/// As `std::net` reads it.
pub fn ipv4(text: &str) -> bool {
    text.parse::<Ipv4Addr>().is_ok()
}

/// As `std::net` reads it.
pub fn ipv6(text: &str) -> bool {
    text.parse::<Ipv6Addr>().is_ok()
}

/// An address and the length of a prefix.
pub fn cidr(text: &str) -> bool {
    reading::network(text).is_some()
}

/// Section 4 of RFC 4648, with its padding.
pub fn base64(text: &str) -> bool {
    let digits = text.trim_end_matches('=');
    text.len().is_multiple_of(4)
        && text.len() - digits.len() <= 2
        && digits.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/'))
}

/// CSS's `#rgb` or `#rrggbb`.
pub fn hex_color(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|digits| matches!(digits.len(), 3 | 6) && is_hexadecimal(digits))
}

/// An EUI-48.
pub fn mac(text: &str) -> bool {
    [':', '-'].into_iter().any(|separator| is_grouped(text, separator, &[2; 6]))
}

#[cfg(feature = "formats")]
pub use parsed::*;

#[cfg(feature = "formats")]
mod parsed {
    use iri_string::spec::UriSpec;

    /// What the `url` crate reads, if it is written as `scheme://host` and has nothing that the crate would drop.
    pub fn url(text: &str) -> bool {
        let is_plain = |rest: &str| rest.strip_prefix("//").is_some_and(|host| !host.starts_with(['/', '\\']));
        let is_blank = |character: char| character.is_whitespace() || character.is_control();
        // Without an early exit, the compiler tests many bytes at once.
        let is_graphic = text.bytes().fold(true, |all, byte| all & byte.is_ascii_graphic());
        text.split_once(':').is_some_and(|(_, rest)| is_plain(rest))
            && (is_graphic || !text.contains(is_blank))
            && url::Url::parse(text).is_ok_and(|url| url.has_host())
    }

    /// The `URI-reference` of RFC 3986.
    pub fn uri_reference(text: &str) -> bool {
        iri_string::validate::iri_reference::<UriSpec>(text).is_ok()
    }

    /// As the Fetch Standard reads it.
    pub fn data_url(text: &str) -> bool {
        data_url::DataUrl::process(text).is_ok_and(|url| url.decode(|_| Ok::<_, ()>(())).is_ok())
    }

    /// As serde_json reads it, at any depth.
    pub fn json(text: &str) -> bool {
        serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
    }

    /// As the `toml` crate reads it.
    pub fn toml(text: &str) -> bool {
        toml::de::DeTable::parse(text).is_ok()
    }

    /// Semantic Versioning 2.0.
    pub fn semver(text: &str) -> bool {
        semver::Version::parse(text).is_ok()
    }
}
