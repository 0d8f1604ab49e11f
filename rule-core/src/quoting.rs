//! Writes users' text so that it stays text: in any script, on one line, and in its own direction.

use std::borrow::Cow;

/// Whether Unicode ends a line here.
pub fn is_line_break(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether the character would steer a terminal, break the line or reorder the text around it.
pub fn is_disruptive(character: char) -> bool {
    character.is_control()
        || is_line_break(character)
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{206f}')
}

/// Some scripts need these between their letters. After ASCII they only make unequal texts look equal.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}')
}

/// Whether `text` needs no escape. This has no early exit, so that it can be vectorized.
pub fn is_printable_ascii(text: &str) -> bool {
    text.bytes().fold(true, |so_far, byte| so_far & matches!(byte, b' '..=b'~'))
}

/// `text`, with each disruptive character as its escape.
pub fn escape_controls(text: &str) -> Cow<'_, str> {
    if is_printable_ascii(text) || !text.contains(is_disruptive) {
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
    let mut literal = String::new();
    push_quoted(&mut literal, text);
    literal
}

fn push_quoted(out: &mut String, text: &str) {
    out.reserve(text.len() + 2);
    out.push('"');
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
        out.push_str(text);
    } else {
        let mut previous = '"';
        for character in text.chars() {
            let is_hidden = is_disruptive(character) || is_invisible(character) && previous.is_ascii();
            if is_hidden || matches!(character, '"' | '\\') {
                out.extend(character.escape_debug())
            } else {
                out.push(character)
            }
            previous = character;
        }
    }
    out.push('"');
}

/// Appends the first `limit` characters of `text` as a literal, and `…` if there are more.
pub fn push_quoted_start(out: &mut String, text: &str, limit: usize) {
    let end = if text.len() > limit { text.char_indices().nth(limit) } else { None };
    push_quoted(out, end.map_or(text, |(end, _)| &text[..end]));
    out.extend(end.map(|_| '…'));
}

/// What [`push_quoted_start`] appends, as a new string.
pub fn quoted_start(text: &str, limit: usize) -> String {
    let mut literal = String::new();
    push_quoted_start(&mut literal, text, limit);
    literal
}

/// The reverse of [`quoted`]: the text of the literal that `text` starts with, and what follows that literal.
pub fn unquoted_start(text: &str) -> Option<(String, &str)> {
    let (mut characters, mut plain) = (text.strip_prefix('"')?.chars(), String::new());
    loop {
        plain.push(match characters.next()? {
            '"' => return Some((plain, characters.as_str())),
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                'u' => {
                    let digits = String::from_iter(characters.by_ref().skip(1).take_while(|digit| *digit != '}'));
                    char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
                }
                itself => itself,
            },
            character => character,
        });
    }
}
