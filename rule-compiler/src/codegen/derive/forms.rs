//! The forms in which a database can store an enum.

use syn::{Error, LitStr, Result};

use crate::diagnostic::listed;

/// What `#[rule(stored = "...")]` says.
#[derive(Clone, Copy)]
pub enum Stored {
    /// Text, which this makes of a variant's declared name.
    Text(fn(&str) -> String),
    Discriminant,
}

/// The cases are those of serde's `rename_all`, with the same results.
const FORMS: [(&str, Stored); 10] = [
    ("as_declared", Stored::Text(str::to_owned)),
    ("discriminant", Stored::Discriminant),
    ("snake_case", Stored::Text(|name| separated(name, '_').to_ascii_lowercase())),
    ("SCREAMING_SNAKE_CASE", Stored::Text(|name| separated(name, '_').to_ascii_uppercase())),
    ("kebab-case", Stored::Text(|name| separated(name, '-').to_ascii_lowercase())),
    ("SCREAMING-KEBAB-CASE", Stored::Text(|name| separated(name, '-').to_ascii_uppercase())),
    ("lowercase", Stored::Text(str::to_ascii_lowercase)),
    ("UPPERCASE", Stored::Text(str::to_ascii_uppercase)),
    ("camelCase", Stored::Text(with_small_initial)),
    ("PascalCase", Stored::Text(str::to_owned)),
];

/// `name` with `separator` before each capital but the first letter, and in the place of each underscore.
fn separated(name: &str, separator: char) -> String {
    let mut words = String::new();
    for (place, letter) in name.char_indices() {
        words.extend((place > 0 && letter.is_uppercase()).then_some(separator));
        words.push(if letter == '_' { separator } else { letter });
    }
    words
}

fn with_small_initial(name: &str) -> String {
    name.char_indices().map(|(place, letter)| if place == 0 { letter.to_ascii_lowercase() } else { letter }).collect()
}

impl Stored {
    pub fn named(name: &LitStr) -> Result<Self> {
        FORMS.iter().find(|(own, _)| *own == name.value()).map(|(_, form)| *form).ok_or_else(|| {
            let forms = listed(FORMS.map(|(own, _)| own));
            Error::new(name.span(), format!("unknown form {:?}; `stored` takes {forms}", name.value()))
        })
    }
}
