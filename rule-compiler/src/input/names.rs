//! How a name as written becomes the name of a field or variant.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use rule_core::hash::text_key;

/// `firstName`, `First Name` and `FIRST_NAME` all give `first_name`. Outer underscores stay.
pub fn snake_case(name: &str) -> String {
    if is_snake_case(name) {
        return name.into();
    }
    let characters: Vec<char> = name.strip_prefix("r#").unwrap_or(name).trim().chars().collect();
    let mut snake = String::new();
    for (index, &character) in characters.iter().enumerate() {
        let separator = character.is_whitespace() || character == '-';
        if (separator || starts_word(&characters, index)) && !snake.is_empty() && !snake.ends_with('_') {
            snake.push('_');
        }
        if !separator {
            snake.extend(character.to_lowercase());
        }
    }
    snake
}

/// Most names and cells are, and a column may have 100,000.
fn is_snake_case(name: &str) -> bool {
    name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'.'))
}

fn starts_word(characters: &[char], index: usize) -> bool {
    let is = |index: usize, test: fn(char) -> bool| characters.get(index).copied().is_some_and(test);
    if index == 0 || !is(index, char::is_uppercase) {
        return false;
    }
    // The `s` of `IDs` is a plural, and does not make `Ds` a word.
    let plural = is(index + 1, |c| c == 's') && !is(index + 2, char::is_lowercase);
    !is(index - 1, char::is_uppercase) || is(index + 1, char::is_lowercase) && !plural
}

/// `house limits` gives `HouseLimits`. A name that is one word keeps its other capitals.
pub fn type_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    name.split_whitespace().map(capitalised).collect()
}

/// Whether `name` holds only what an identifier may.
pub fn is_name(name: &str) -> bool {
    let starts_well = |c: char| c == '_' || c.is_ascii_digit() || unicode_ident::is_xid_start(c);
    name.starts_with(starts_well) && name.chars().all(unicode_ident::is_xid_continue)
}

/// The identifier for `name`, which is raw for a keyword. `None` if [`is_name`] is false.
pub fn identifier(name: &str, span: Span) -> Option<Ident> {
    is_name(name).then(|| match name {
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue" | "do" | "dyn"
        | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for" | "gen" | "if" | "impl" | "in" | "let"
        | "loop" | "macro" | "match" | "mod" | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return"
        | "static" | "struct" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
        | "virtual" | "where" | "while" | "yield" => Ident::new_raw(name, span),
        _ => Ident::new(respelt(name).as_deref().unwrap_or(name), span),
    })
}

/// The key of a field in its struct's layout: the hash of its Rust name, so `3ds` is hashed as `_3ds`.
pub fn field_hash(name: &str) -> u64 {
    text_key(respelt(name).as_deref().unwrap_or(name))
}

/// The replacement for a name that Rust cannot write even after `r#`, such as `self_` for `self`.
fn respelt(name: &str) -> Option<String> {
    match name {
        "_" | "self" | "super" | "crate" => Some(format!("{name}_")),
        _ => name.starts_with(|c: char| c.is_ascii_digit()).then(|| format!("_{name}")),
    }
}

/// Whether `name` is a tuple index, like the `0` of `point.0`.
pub fn is_position(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

/// The hash of a variant's name in snake case, which identifies it at compile time.
pub fn variant_hash(name: &str) -> u64 {
    if is_snake_case(name) {
        return text_key(name);
    }
    text_key(&snake_case(name))
}

/// The key of a variant in tables. Unlike [`variant_hash`], it is equal for `line1` and `line_1`.
pub fn variant_key(name: &str) -> u64 {
    text_key(&runs(&snake_case(name)).concat())
}

/// Cuts a name wherever a digit meets a letter: `line_1a` gives `line`, `1` and `a`.
fn runs(snake: &str) -> Vec<String> {
    let (characters, mut runs): (Vec<char>, _) = (snake.chars().collect(), vec![String::new()]);
    let meet = |before: char, after: char| {
        before.is_ascii_digit() && after.is_alphabetic() || before.is_alphabetic() && after.is_ascii_digit()
    };
    for (index, &character) in characters.iter().enumerate() {
        let before = characters[..index].last().copied().unwrap_or('_');
        let is_separator = character == '_' && characters.get(index + 1).is_some_and(|after| meet(before, *after));
        if is_separator || meet(before, character) {
            runs.push(String::new());
        }
        runs.last_mut().into_iter().filter(|_| !is_separator).for_each(|run| run.push(character));
    }
    runs
}

/// The other spellings of each snake-case name, such as `line_1` for `line1`, except those that two names share.
pub fn digit_aliases(names: &[String]) -> Vec<Vec<String>> {
    /// Each cut doubles the spellings. Past this many, a name has an underscore at every cut or at none.
    const MOST_CUTS: usize = 4;

    let spellings = |name: &String| match runs(name).as_slice() {
        [first, rest @ ..] if rest.len() <= MOST_CUTS => rest.iter().fold(vec![first.clone()], |starts, run| {
            starts.iter().flat_map(|start| [format!("{start}{run}"), format!("{start}_{run}")]).collect()
        }),
        runs => vec![runs.concat(), runs.join("_")],
    };
    let mut all: Vec<Vec<String>> = names.iter().map(spellings).collect();
    let mut uses = HashMap::<String, usize>::new();
    for spelling in all.iter().flatten().chain(names) {
        *uses.entry(spelling.clone()).or_default() += 1;
    }
    all.iter_mut().for_each(|aliases| aliases.retain(|spelling| uses[spelling] == 1));
    all
}

#[cfg(test)]
mod tests {
    use super::snake_case;

    #[test]
    fn every_convention_gives_snake_case() {
        for (written, snake) in [
            ("firstName", "first_name"),
            ("First  Name", "first_name"),
            ("endUserIDs", "end_user_ids"),
            ("IDsSeen", "ids_seen"),
            ("HTTPStatus", "http_status"),
            ("HTTP_STATUS", "http_status"),
            ("Location1Wc1Code", "location1_wc1_code"),
            ("_experience", "_experience"),
            ("on-hold", "on_hold"),
            ("r#type", "type"),
        ] {
            assert_eq!(snake_case(written), snake);
            assert_eq!(snake_case(snake), snake);
        }
    }
}
