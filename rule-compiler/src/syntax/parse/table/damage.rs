//! What a spreadsheet leaves in a cell in the place of its value.

use super::numbers::number;

/// Whether `text` is surely an error value, such as `#REF!`, `#¿NOMBRE?` or `#N/A`, and no title such as `#NOTES`.
pub fn is_surely_error(text: &str) -> bool {
    is_error(text) && (text.ends_with(['!', '?']) || text.contains('/') || text == "#NV" || !text.starts_with('#'))
}

/// Whether `text` is shaped like an error value. Spreadsheets translate them, so no list would be complete.
pub fn is_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        // LibreOffice numbers some: `Err:502`, `Fehler:502`.
        return text.split_once(':').is_some_and(|(word, code)| {
            matches!(code.as_bytes(), [b'5', b'0'..=b'4', b'0'..=b'9'])
                && word.starts_with(char::is_uppercase)
                && word.trim_end().chars().skip(1).all(char::is_lowercase)
                && word.len() > 2
        });
    };
    let is_too_narrow = name.len() > 2 && name.bytes().all(|byte| byte == b'#');
    let is_capitals =
        !name.starts_with(' ') && !name.contains(char::is_lowercase) && name.contains(char::is_alphabetic);
    // `#FFF` is a colour, and `#A12` a code.
    let is_word = name.chars().filter(|c| c.is_uppercase()).count() > 1
        && !name.contains(|c: char| c.is_ascii_digit())
        && !name.bytes().all(|byte| byte.is_ascii_hexdigit());
    is_too_narrow || is_capitals && (is_word || name.ends_with(['!', '?']))
}

/// Whether it is like `1.23457E+11`, which has lost digits, and not like `4.50E+01`.
fn is_shortened(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once("E+") else { return false };
    let Some((_, places)) = mantissa.split_once(['.', ',']) else { return false };
    exponent.len() > 1
        && exponent.parse().is_ok_and(|exponent: usize| exponent > places.len())
        && number(&text.replace(',', ".")).is_some()
}

/// The rest of an error message that starts with `text`, if that is an error value or a shortened number.
pub fn damage(text: &str) -> Option<&'static str> {
    if is_error(text) {
        return Some("is a spreadsheet's error; mend the cell");
    }
    is_shortened(text).then_some("is how a spreadsheet shortens a long number; write all its digits")
}
