//! Which unquoted result cells are plainly text: prose with any punctuation, but nothing like a formula or a list.

use super::scan::unquoted;
use crate::diagnostic::{Ambiguity, Ambiguous, shortened};

/// Words that stand between the operands of a formula. Any other two words in a row make a text prose.
const KEYWORDS: &[&str] = &["if", "then", "else", "and", "or", "not", "in", "is", "of", "for", "where"];

/// `text` with each quoted part as `""`.
fn without_quoted_parts(text: &str) -> String {
    let (mut masked, mut next) = (String::new(), 0);
    unquoted(text, 0..text.len(), |offset, character, _| {
        if offset > next {
            masked.push_str("\"\"");
        }
        masked.push(character);
        next = offset + character.len_utf8();
    });
    if next < text.len() {
        masked.push_str("\"\"");
    }
    masked
}

fn ends_operand(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '"' | ')' | ']' | '}' | '%')
}

fn starts_operand(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '"' | '(' | '[' | '{')
}

/// Whether two words follow each other with no operator between them.
fn is_sentence(masked: &str) -> bool {
    let words: Vec<_> = masked.split_whitespace().collect();
    words.windows(2).any(|pair| {
        pair[0].trim_end_matches(['.', ':', '!', '?', ';']).ends_with(ends_operand)
            && pair[1].starts_with(starts_operand)
            && !pair.iter().any(|word| KEYWORDS.contains(word))
    })
}

/// Whether an operator stands between two operands, with a space on both sides or on neither.
fn has_operator(masked: &str) -> bool {
    // Without these signs of code, a dash or a slash is punctuation: `Tea / coffee`, `2 - 3`.
    let is_code = masked.starts_with(char::is_lowercase) && masked.contains(|c: char| c.is_ascii_digit() || c == '_');
    let operators = ["+", "-", "*", "/", "^", "??", "==", "!=", "<", "<=", ">", ">=", "&&", "||"];
    operators.into_iter().flat_map(|operator| masked.match_indices(operator)).any(|(offset, operator)| {
        let (before, after) = (&masked[..offset], &masked[offset + operator.len()..]);
        let (left, right) = (before.trim_end(), after.trim_start());
        let spaces = [left.len() < before.len(), right.len() < after.len()];
        let is_beside_quotes = left.ends_with('"') || right.starts_with('"');
        left.ends_with(ends_operand)
            && right.starts_with(starts_operand)
            && match (operator, spaces) {
                ("+", _) if is_beside_quotes => true,
                ("-" | "/", [true, true]) => is_code,
                // `UTC+1`, `SKU-1` and `km/h` are codes.
                ("+" | "-" | "/", [false, false]) => false,
                (_, [before, after]) => before == after,
            }
    })
}

/// Whether it starts as `string(n)`, `names[0]` and `Some("a")` do, and not as `day(s)` or `401(k)`.
fn is_call(masked: &str) -> bool {
    let arguments =
        masked.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | ':' | '!'));
    masked.starts_with(|c: char| c.is_ascii_alphabetic())
        && arguments.starts_with(['(', '['])
        && masked.ends_with([')', ']'])
        && !matches!(arguments, "(s)" | "(es)")
}

/// The ambiguity of an unquoted result that is not plainly text. `may_be_optional` says if its type may be `Option`.
pub fn ambiguity(text: &str, may_be_optional: bool) -> Option<Ambiguity> {
    let about = |cause, advice| Some(Ambiguity::about_text(Ambiguous::UnderText, text, cause, advice));
    if text == "None" && may_be_optional {
        return about("could stand for no value, or be text", "for no value, write `null`".into());
    }
    let is_choice = text.starts_with("if ") && text.contains(" then ") && text.contains(" else ");
    if !is_choice && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ') {
        return None;
    }
    let masked = without_quoted_parts(text);
    if masked.starts_with('[') && masked.ends_with(']') {
        let advice = "for several values, make the type a `Vec`; a formula goes in round brackets";
        return about("could be a list, or text", advice.into());
    }
    if is_sentence(&masked) || !(is_choice || is_call(&masked) || has_operator(&masked)) {
        return None;
    }
    let advice = match text.strip_prefix("Some(").and_then(|rest| rest.strip_suffix(')')) {
        Some(value) => format!("for the value, write `{}` alone, without the brackets", shortened(value, 60)),
        None => format!("for the formula, put it in brackets: `({})`", shortened(text, 60)),
    };
    about("could be a formula, or text", advice)
}
