//! Finding punctuation in a cell's text, outside its quotes and brackets. A range's brackets need not match.

use std::ops::Range;

use crate::input::closing_quotes;

/// Calls `visit` with the offset, the value and the bracket depth of each character of `part` outside quotes.
pub fn unquoted(text: &str, part: Range<usize>, mut visit: impl FnMut(usize, char, i32)) {
    let (mut closing, mut previous, mut depth): (Option<&[char]>, _, _) = (None, ' ', 0);
    for (offset, character) in text[part.clone()].char_indices() {
        let at = part.start + offset;
        match (closing, character) {
            (Some(_), _) if previous == '\\' => {
                previous = ' ';
                continue;
            }
            (Some(quotes), _) => closing = closing.filter(|_| !quotes.contains(&character)),
            (None, '(' | '[' | '{') => {
                visit(at, character, depth);
                depth += 1;
            }
            (None, ')' | ']' | '}') => {
                depth -= 1;
                visit(at, character, depth);
            }
            // The apostrophe of `O'Brien` opens nothing.
            (None, '"' | '\'' | '\u{2018}'..='\u{201e}') if character == '"' || !previous.is_alphanumeric() => {
                closing = closing_quotes(character)
            }
            (None, _) => visit(at, character, depth),
        }
        previous = character;
    }
}

/// `text` without line breaks and tabs: between quotes each is an escape, and elsewhere a space.
pub fn on_one_line(text: &str) -> String {
    if !text.as_bytes().contains(&b'\n') && !text.as_bytes().contains(&b'\t') {
        return text.to_owned();
    }
    let mut line = text.to_owned();
    unquoted(text, 0..text.len(), |at, character, _| {
        if matches!(character, '\n' | '\t') {
            line.replace_range(at..=at, " ");
        }
    });
    line.replace('\n', "\\n").replace('\t', "\\t")
}

/// `part`, without the white space at its ends.
pub fn trimmed(text: &str, part: Range<usize>) -> Range<usize> {
    let rest = text[part.clone()].trim_start();
    part.end - rest.len()..part.end - rest.len() + rest.trim_end().len()
}

/// Splits `part` outside quotes and brackets. `separator` gives the length of any separator that a text starts with.
pub fn split(text: &str, part: Range<usize>, separator: impl Fn(&str) -> Option<usize>) -> Vec<Range<usize>> {
    let (mut runs, mut start) = (Vec::new(), part.start);
    unquoted(text, part.clone(), |at, _, depth| {
        if depth == 0
            && at >= start
            && let Some(length) = separator(&text[at..part.end])
        {
            runs.push(trimmed(text, start..at));
            start = at + length;
        }
    });
    runs.push(trimmed(text, start..part.end));
    runs
}

/// The inside of `part`, if it is one pair of round or square brackets, such as `(a)` or `[1..5)`.
pub fn bracketed(text: &str, part: Range<usize>) -> Option<Range<usize>> {
    if !text[part.clone()].starts_with(['(', '[']) || !text[part.clone()].ends_with([')', ']']) {
        return None;
    }
    let mut ends = Vec::new();
    unquoted(text, part.clone(), |at, _, depth| ends.extend((depth <= 0).then_some(at)));
    (ends == [part.start, part.end - 1]).then(|| trimmed(text, part.start + 1..part.end - 1))
}

/// Whether it is `24:00`, which no time of day reaches.
pub fn is_end_of_day(text: &str) -> bool {
    matches!(text.trim_matches(['"', '\'']), "24:00" | "24:00:00")
}
