//! What `#[serde(...)]` says about where a field or a variant is in JSON, read as serde's `Deserialize` reads it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Field, Lit, Member, Meta, Token, Variant};

use super::forms::Stored;
use super::sqlx::entries;

/// Where serde reads a field or a variant. It mirrors `rule_core::typecheck::InJson`.
#[derive(Clone, PartialEq)]
pub enum InJson {
    Named(String),
    Opaque(String),
    Inline,
    Absent,
}

impl ToTokens for InJson {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Named(name) => quote!(__rule::InJson::Named(#name)),
            Self::Opaque(name) => quote!(__rule::InJson::Opaque(#name)),
            Self::Inline => quote!(__rule::InJson::Inline),
            Self::Absent => quote!(__rule::InJson::Absent),
        });
    }
}

impl InJson {
    /// The same place, for a value that rules read in another form than serde does.
    pub fn opaque(self) -> Self {
        match self {
            Self::Named(name) | Self::Opaque(name) => Self::Opaque(name),
            Self::Inline | Self::Absent => Self::Absent,
        }
    }
}

fn has(attributes: &[Attribute], keys: &[&str]) -> bool {
    entries(attributes, "serde").any(|entry| keys.iter().any(|key| entry.path().is_ident(key)))
}

/// The text of `key = "text"`, or of `key(deserialize = "text")`.
fn text(attributes: &[Attribute], key: &str) -> Option<String> {
    entries(attributes, "serde").filter(|entry| entry.path().is_ident(key)).find_map(|entry| {
        let entry = match entry {
            Meta::List(list) => {
                let inner = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok()?;
                inner.into_iter().find(|inner| inner.path().is_ident("deserialize"))?
            }
            other => other,
        };
        match &entry.require_name_value().ok()?.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            _ => None,
        }
    })
}

/// A field's name in one of the cases of `rename_all`. serde takes the name to be in snake case.
fn field_in_case(name: &str, case: &str) -> String {
    let capitalised = |word: &str| {
        word.char_indices()
            .map(|(index, letter)| if index == 0 { letter.to_ascii_uppercase() } else { letter })
            .collect::<String>()
    };
    match case {
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        "kebab-case" => name.replace('_', "-"),
        "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace('_', "-"),
        "PascalCase" | "camelCase" => Stored::in_case(&String::from_iter(name.split('_').map(capitalised)), case),
        _ => name.into(),
    }
}

/// Whether a type with these attributes is read through another, whose fields may be any.
fn is_converted(owner: &[Attribute]) -> bool {
    has(owner, &["from", "try_from"])
}

/// Where a field is. `owner` are the attributes of its type, and `variant` is the variant that has it, if one does.
pub fn field(field: &Field, member: &Member, owner: &[Attribute], variant: Option<&Variant>) -> InJson {
    let case = match variant {
        Some(variant) => text(&variant.attrs, "rename_all").or_else(|| text(owner, "rename_all_fields")),
        None => text(owner, "rename_all"),
    };
    let place = match member {
        _ if is_converted(owner) || has(&field.attrs, &["skip", "skip_deserializing"]) => InJson::Absent,
        _ if has(owner, &["transparent"]) || has(&field.attrs, &["flatten"]) => InJson::Inline,
        Member::Unnamed(position) => InJson::Named(position.index.to_string()),
        Member::Named(name) => InJson::Named(
            text(&field.attrs, "rename")
                .unwrap_or_else(|| field_in_case(&name.unraw().to_string(), &case.unwrap_or_default())),
        ),
    };
    if has(&field.attrs, &["with", "deserialize_with"]) { place.opaque() } else { place }
}

/// The name of a variant, which is also what it is as the key of a map.
pub fn variant_name(variant: &Variant, owner: &[Attribute]) -> String {
    let in_case =
        || Stored::in_case(&variant.ident.unraw().to_string(), &text(owner, "rename_all").unwrap_or_default());
    text(&variant.attrs, "rename").unwrap_or_else(in_case)
}

/// Where the data of a variant is.
pub fn variant_data(variant: &Variant, owner: &[Attribute]) -> InJson {
    let place = match (text(owner, "tag"), text(owner, "content")) {
        _ if is_converted(owner) => InJson::Absent,
        _ if has(owner, &["untagged"]) || has(&variant.attrs, &["untagged"]) => InJson::Inline,
        (_, Some(content)) => InJson::Named(content),
        (Some(_), None) => InJson::Inline,
        (None, None) => InJson::Named(variant_name(variant, owner)),
    };
    if has(&variant.attrs, &["with", "deserialize_with"]) { place.opaque() } else { place }
}
