//! The forms in which a database can store an enum.

use syn::{Error, LitStr, Result};

use crate::diagnostic::listed;

/// What `#[rule(stored = "...")]` says.
#[derive(Clone, Copy)]
pub enum Stored {
    /// Text, which this function makes of a variant's declared name.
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

/// `name` with `separator` before each capital but the first letter, and instead of each underscore.
fn separated(name: &str, separator: char) -> String {
    let mut words = String::new();
    for (index, letter) in name.char_indices() {
        words.extend((index > 0 && letter.is_uppercase()).then_some(separator));
        words.push(if letter == '_' { separator } else { letter });
    }
    words
}

fn with_small_initial(name: &str) -> String {
    name.char_indices().map(|(index, letter)| if index == 0 { letter.to_ascii_lowercase() } else { letter }).collect()
}

impl Stored {
    /// A variant's `name` in one of serde's cases. Any other `case` leaves it as it is.
    pub fn in_case(name: &str, case: &str) -> String {
        match FORMS.iter().find(|form| form.0 == case) {
            Some((_, Self::Text(in_case))) => in_case(name),
            _ => name.into(),
        }
    }

    pub fn named(name: &LitStr) -> Result<Self> {
        FORMS.iter().find(|form| form.0 == name.value()).map(|form| form.1).ok_or_else(|| {
            let forms = listed(FORMS.map(|form| form.0));
            Error::new(name.span(), format!("unknown form {:?}; `stored` takes {forms}", name.value()))
        })
    }
}
