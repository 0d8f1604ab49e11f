//! `#[rule(...)]` on a type, a field or a variant.

use std::collections::HashSet;

use proc_macro2::Span;
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::{Attribute, Error, Ident, LitStr, Path, Result};

use crate::diagnostic::{listed, nearest};
use crate::names::{is_name, snake_case};

/// Each attribute, how it is written, and where it belongs.
const KNOWN: [(&str, &str, &str); 4] = [
    ("rename", "rename = \"name\"", "a named field or a variant"),
    ("skip", "skip", "a named field"),
    ("redact", "redact", "a field"),
    ("crate", "crate = path", "the struct or enum"),
];

/// What the attributes are on.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Type,
    Field,
    /// The one field of a newtype.
    Content,
    Variant,
}

#[derive(Default)]
pub struct Attributes {
    pub rename: Option<LitStr>,
    pub skip: bool,
    pub redact: bool,
    pub runtime: Option<Path>,
}

impl Attributes {
    pub fn read(attributes: &[Attribute], target: Target, errors: &mut Vec<Error>) -> Self {
        let mut read = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("rule")) {
            let result = match attribute.meta {
                syn::Meta::List(_) => attribute.parse_nested_meta(|meta| read.set(&meta, target)),
                _ => Err(Error::new_spanned(attribute, "expected an attribute in parentheses, as in `#[rule(skip)]`")),
            };
            errors.extend(result.err());
        }
        read
    }

    fn set(&mut self, meta: &ParseNestedMeta<'_>, target: Target) -> Result<()> {
        let name = meta.path.to_token_stream().to_string();
        let Some((_, usage, home)) = KNOWN.iter().find(|known| known.0 == name) else {
            let meant = match name.as_str() {
                "name" | "alias" | "as" | "field" => Some("rename"),
                "ignore" | "hide" | "hidden" | "exclude" => Some("skip"),
                "sensitive" | "secret" | "mask" | "private" => Some("redact"),
                _ => nearest(&name, KNOWN.map(|known| known.0)),
            };
            let advice = match meant {
                _ if name == "rename_all" => "remove it; `netAmount`, `NetAmount` and `net_amount` are one name".into(),
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("the attributes are {}", listed(KNOWN.map(|known| known.1))),
            };
            return Err(Error::new_spanned(&meta.path, format!("unknown attribute `{name}`; {advice}")));
        };
        let misspelt = || Error::new_spanned(&meta.path, format!("write this as `#[rule({usage})]`"));
        match (name.as_str(), target) {
            ("rename", Target::Field | Target::Variant) => {
                self.rename = Some(meta.value().and_then(|value| value.parse()).map_err(|_| misspelt())?)
            }
            ("crate", Target::Type) => {
                self.runtime = Some(meta.value().and_then(Path::parse_mod_style).map_err(|_| misspelt())?)
            }
            ("skip", Target::Field) => self.skip = true,
            ("redact", Target::Field | Target::Content) => self.redact = true,
            _ => return Err(Error::new_spanned(&meta.path, format!("`{name}` has no meaning here; put it on {home}"))),
        }
        if meta.input.is_empty() || meta.input.peek(syn::Token![,]) { Ok(()) } else { Err(misspelt()) }
    }

    /// What rules call the field or variant `declared`, and where that is written. Adds it to `taken`.
    pub fn name(&self, declared: &Ident, taken: &mut HashSet<String>) -> Result<(String, Span)> {
        let (written, span) = match &self.rename {
            Some(rename) => (rename.value(), rename.span()),
            None => (declared.to_string().trim_start_matches("r#").to_owned(), declared.span()),
        };
        let snake = snake_case(&written);
        if !is_name(&snake) {
            return Err(Error::new(
                span,
                format!("{written:?} cannot be a name in a rule; use letters, digits, spaces and underscores"),
            ));
        }
        if !taken.insert(snake.clone()) {
            let advice = "give one of them another name with `#[rule(rename = \"...\")]`";
            return Err(Error::new(span, format!("rules would call two of these `{snake}`; {advice}")));
        }
        Ok((written, span))
    }
}
