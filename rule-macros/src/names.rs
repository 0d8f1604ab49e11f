//! How a name as written becomes the name of a field or variant.

use proc_macro2::{Ident, Span};

use rule_core::hash::text_key;

/// `firstName`, `First Name` and `FIRST_NAME` all give `first_name`. Outer underscores stay.
pub fn snake_case(name: &str) -> String {
    let characters: Vec<char> = name.strip_prefix("r#").unwrap_or(name).trim().chars().collect();
    let mut snake = String::new();
    for (place, &character) in characters.iter().enumerate() {
        let separator = character.is_whitespace() || character == '-';
        if (separator || starts_word(&characters, place)) && !snake.is_empty() && !snake.ends_with('_') {
            snake.push('_');
        }
        if !separator {
            snake.extend(character.to_lowercase());
        }
    }
    snake
}

fn starts_word(characters: &[char], place: usize) -> bool {
    let is = |place: usize, test: fn(char) -> bool| characters.get(place).copied().is_some_and(test);
    if place == 0 || !is(place, char::is_uppercase) {
        return false;
    }
    // The `s` of `IDs` is a plural, and does not make `Ds` a word.
    let plural = is(place + 1, |c| c == 's') && !is(place + 2, char::is_lowercase);
    !is(place - 1, char::is_uppercase) || is(place + 1, char::is_lowercase) && !plural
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

/// The identifier that stands for a name, be it a keyword or not. `None` if it is no name.
pub fn identifier(name: &str, span: Span) -> Option<Ident> {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
        final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct \
        trait true try type typeof unsafe unsized use virtual where while yield";
    is_name(name).then(|| match name {
        "Self" => Ident::new(name, span),
        "_" | "self" | "super" | "crate" => Ident::new(&format!("{name}_"), span),
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => Ident::new(&format!("_{name}"), span),
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => Ident::new_raw(name, span),
        _ => Ident::new(name, span),
    })
}

/// What a field is known by in its struct's layout. It is the name in the table, where `3ds` is `_3ds`.
pub fn field_hash(name: &str) -> u64 {
    match name {
        "_" | "self" | "super" | "crate" => text_key(&format!("{name}_")),
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => text_key(&format!("_{name}")),
        _ => text_key(name),
    }
}

/// What an enum's variant is known by, at compile time and in tables.
pub fn variant_hash(name: &str) -> u64 {
    text_key(&snake_case(name))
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
