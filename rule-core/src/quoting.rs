//! Writes users' text so that it stays text: in any script, on one line, and in its own direction.

use std::borrow::Cow;

/// Whether Unicode ends a line here.
pub fn is_line_break(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether it would steer a terminal, break the line or reorder the text around it.
pub fn is_disruptive(character: char) -> bool {
    character.is_control()
        || is_line_break(character)
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{206f}')
}

/// Some scripts need these between their letters. After ASCII they only make unequal texts look equal.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}')
}

/// `text`, with each disruptive character as its escape.
pub fn defused(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) || !text.contains(is_disruptive) {
        return text.into();
    }
    let mut safe = String::new();
    for character in text.chars() {
        if is_disruptive(character) { safe.extend(character.escape_debug()) } else { safe.push(character) }
    }
    safe.into()
}

/// `text` as a literal that Rust and the rule language both read back.
pub fn quoted(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    let mut previous = '"';
    for character in text.chars() {
        if matches!(character, '"' | '\\') || is_disruptive(character) || is_invisible(character) && previous.is_ascii()
        {
            literal.extend(character.escape_debug());
        } else {
            literal.push(character);
        }
        previous = character;
    }
    literal.push('"');
    literal
}

/// The first `limit` characters of `text` as a literal, and `…` if there are more.
pub fn quoted_start(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => quoted(&text[..end]) + "…",
        None => quoted(text),
    }
}
