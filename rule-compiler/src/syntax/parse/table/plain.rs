//! Which unquoted input cells are plainly text: names and codes, in any script.
//!
//! Any other cell may be a test that the table's grammar lacks. Taken as text it would never match, so under a text
//! column it is refused, with both ways to write it.

use rule_core::quoting::{is_disruptive, quoted};
use unicode_normalization::char::decompose_compatible;

use crate::diagnostic::{Ambiguity, Ambiguous};

/// The ASCII punctuation that names and codes have.
const PUNCTUATION: &str = "-_./@&'+#:%";

/// Words that make a cell look like a test, unless they come last, as in `Portland OR`.
const TEST_WORDS: &[&str] = &[
    "or",
    "and",
    "xor",
    "nor",
    "not",
    "is",
    "isn't",
    "but",
    "except",
    "excluding",
    "unless",
    "between",
    "than",
    "contains",
    "matches",
    "equals",
];
/// Pairs of words that make a cell look like a test.
const TEST_PHRASES: &[[&str; 2]] = &[
    ["starts", "with"],
    ["begins", "with"],
    ["ends", "with"],
    ["one", "of"],
    ["any", "of"],
    ["all", "of"],
    ["none", "of"],
];

const WORDS_FOR_ANYTHING: &[&str] = &[
    "any",
    "anything",
    "anyone",
    "anywhere",
    "all",
    "every",
    "everything",
    "everyone",
    "other",
    "others",
    "otherwise",
    "else",
    "default",
    "rest",
];
/// These add nothing to a word for anything, as in `the rest` and `all other values`.
const FILLERS: &[&str] = &["the", "remaining", "value", "values", "cases"];
const WORDS_FOR_NOTHING: &[&str] =
    &["none", "nothing", "nil", "n/a", "n.a.", "empty", "blank", "missing", "undefined", "no value"];

fn is_among(word: &str, list: &[&str]) -> bool {
    list.iter().any(|listed| word.eq_ignore_ascii_case(listed))
}

/// Whether a name or a code can have `character` after the text `before`.
fn is_plain_character(before: &str, character: char) -> bool {
    match character {
        '%' => before.trim_end().ends_with(|c: char| c.is_ascii_digit()),
        '\'' => before.ends_with(char::is_alphanumeric),
        '&' => !before.ends_with('&'),
        _ if character.is_ascii() => {
            character.is_ascii_alphanumeric() || character == ' ' || PUNCTUATION.contains(character)
        }
        // These look like nothing, or like a plain space. Some scripts need the joiners between their letters.
        '\u{a0}' | '\u{ad}' | '\u{2007}' | '\u{200b}' | '\u{202f}' | '\u{2060}' | '\u{feff}' => false,
        '\u{200c}' | '\u{200d}' => !before.ends_with(|c: char| c.is_ascii()),
        '−' => true,
        // Double quotes, mathematical operators, and the comma, ditto mark and brackets of Chinese and Japanese.
        '“'..='‟' | '«' | '»' | '¬' | '∀'..='⋿' | '、' | '〃' | '〈'..='】' => false,
        _ => {
            // A full-width `（` is a bracket too.
            let mut is_plain = !is_disruptive(character);
            decompose_compatible(character, |part| {
                is_plain &= !part.is_ascii_punctuation() || PUNCTUATION.contains(part);
            });
            is_plain
        }
    }
}

fn has_plain_characters(text: &str) -> bool {
    text.char_indices().all(|(index, character)| is_plain_character(&text[..index], character))
}

fn has_test_words(words: &[&str]) -> bool {
    let [leading @ .., last] = words else { return false };
    let is_phrase = |pair: &[&str]| {
        TEST_PHRASES.iter().any(|phrase| phrase.iter().zip(pair).all(|(known, word)| word.eq_ignore_ascii_case(known)))
    };
    leading.iter().any(|word| is_among(word, TEST_WORDS))
        || leading.windows(2).any(is_phrase)
        // In capitals, `IT` is a department.
        || matches!(leading, ["it" | "like" | "LIKE", ..])
        || words[0].starts_with("it.")
        || is_among(last, &["null", "exists"])
}

fn means_anything(text: &str, words: &[&str]) -> bool {
    let is_wildcard = |word: &&str| is_among(word, WORDS_FOR_ANYTHING);
    text.chars().all(|c| matches!(c, '*' | '_' | '-' | '–' | '—' | '−' | '.' | '…' | '%' | '?'))
        || words.iter().any(is_wildcard) && words.iter().all(|word| is_wildcard(word) || is_among(word, FILLERS))
        || words.len() == 2 && is_among(words[0], &["any", "every"])
}

/// The ambiguity of an unquoted value that is not plainly text. `list` is the whole cell, if the value starts it.
pub fn ambiguity(text: &str, list: Option<&str>) -> Option<Ambiguity> {
    // A column may have 100,000 codes, and none of the words above has a digit.
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) && text.bytes().any(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let words: Vec<_> = text.split_whitespace().collect();
    let (cause, advice) = if means_anything(text, &words) {
        ("could stand for any value, or be text", "for any value, write `-` alone in the cell".to_owned())
    } else if is_among(text, WORDS_FOR_NOTHING) {
        ("could stand for no value, or be text", "for a missing value, write `null`".to_owned())
    } else if has_plain_characters(text) && !has_test_words(&words) {
        // Spreadsheets and word processors put these in as one types, and the data seldom has them.
        let typed = text.contains(['’', '–']).then(|| text.replace('’', "'").replace('–', "-"))?;
        let advice = format!("for the mark that a keyboard has, write `{typed}`");
        ("has a curly apostrophe or a long dash, which may not be what was typed", advice)
    } else if let Some(test) = as_test(text, list) {
        ("could be a test, or text", format!("for the test, write `{test}`"))
    } else {
        let advice = "for a test, write a condition in brackets, as in `(it starts with \"A\")` or `(length(it) > 2)`";
        ("could be a test, or text", advice.to_owned())
    };
    Some(Ambiguity::about_text(Ambiguous::UnderText, text, cause, advice))
}

/// What follows one of `starts` in `text`, in any letter case.
fn after<'t>(text: &'t str, starts: &[&str]) -> Option<&'t str> {
    starts.iter().find_map(|start| {
        let (found, rest) = text.split_at_checked(start.len())?;
        found.eq_ignore_ascii_case(start).then_some(rest.trim_start())
    })
}

/// `text` as a quoted literal, if it is a plain value or is one already.
fn as_literal(text: &str) -> Option<String> {
    match ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)) {
        Some(inside) => (!inside.contains(['"', '\'', '\\'])).then(|| quoted(inside)),
        None if text.is_empty() || !has_plain_characters(text) => None,
        None => (!has_test_words(&Vec::from_iter(text.split_whitespace()))).then(|| quoted(text)),
    }
}

/// Rewrites values that are separated in any usual way, such as `a or b`, as the list `a, b`.
fn as_list(text: &str) -> Option<String> {
    let mut text = text.replace([';', '|', '\n', '、', '，', '；'], ",");
    for word in [" or ", " OR ", " Or ", " and ", " AND ", " nor "] {
        text = text.replace(word, ",");
    }
    let items: Vec<_> = text.split(',').map(str::trim).filter(|item| !item.is_empty()).collect();
    (!items.is_empty() && items.iter().all(|item| as_literal(item).is_some())).then(|| items.join(", "))
}

/// `"EU", "UK"` for `"EU" or "UK"`: the cell with commas, if it is several values and the first is in straight quotes.
pub fn quoted_list_with_commas(text: &str) -> Option<String> {
    let may_be_list = text.starts_with(['"', '\'']) && as_literal(text).is_none();
    may_be_list.then(|| as_list(text))?.filter(|list| list != text)
}

/// The cell that `text` was most likely meant as, where that can be errors.
fn as_test(text: &str, list: Option<&str>) -> Option<String> {
    const NEGATIONS: &[&str] = &[
        "is not ",
        "not in ",
        "not ",
        "!",
        "except ",
        "excluding ",
        "other than ",
        "all but ",
        "all except ",
        "anything but ",
        "anything except ",
        "none of ",
        "neither ",
    ];
    let test = text.strip_prefix("it ").unwrap_or(text);
    if is_among(test, &["not null", "is not null", "exists", "Some(_)"]) {
        return Some("!= null".into());
    }
    if is_among(test, &["is null"]) {
        return Some("null".into());
    }
    if let Some(rest) = after(test, &["is not ", "not ", "is "]).filter(|rest| is_among(rest, &["empty", "blank"])) {
        let not = if test.len() - rest.len() > "is ".len() { "not " } else { "" };
        return Some(format!("(it is {not}empty)"));
    }
    if let Some(value) = after(test, NEGATIONS) {
        return match list.and_then(|list| after(list, NEGATIONS)) {
            Some(values) => Some(format!("not({})", as_list(values)?)),
            None => Some(format!("!= {}", as_literal(value)?)),
        };
    }
    for relation in ["starts with ", "ends with ", "contains "] {
        if let Some(value) = after(test, &[relation]) {
            return Some(format!("(it {relation}{})", as_literal(value)?));
        }
    }
    let relation = match (text.starts_with(['*', '%']), text.ends_with(['*', '%'])) {
        (true, true) => "contains",
        (true, false) => "ends with",
        (false, true) => "starts with",
        (false, false) => {
            let values = after(test, &["is one of ", "one of ", "any of ", "either ", "is ", "equals ", "or "]);
            return as_list(values.unwrap_or(text)).filter(|list| list != text);
        }
    };
    Some(format!("(it {relation} {})", as_literal(text.trim_matches(['*', '%']))?))
}
