//! What `#[sqlx(...)]` says about a database, read as sqlx's own derives read it.

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Lit, Meta, Token};

/// The entries of all the attributes that are called `name`, as in `#[name(first, second = "...")]`.
///
/// Mistakes in them are left for rustc or sqlx to report.
pub fn entries<'a>(attributes: &'a [Attribute], name: &'a str) -> impl Iterator<Item = Meta> + 'a {
    let named = attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    named.flat_map(|attribute| {
        attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).unwrap_or_default()
    })
}

/// Whether there is a `#[sqlx(key)]`, with or without a value.
pub fn has(attributes: &[Attribute], key: &str) -> bool {
    entries(attributes, "sqlx").any(|entry| entry.path().is_ident(key))
}

/// The text of `#[sqlx(key = "text")]`.
fn text(attributes: &[Attribute], key: &str) -> Option<String> {
    let mut named = entries(attributes, "sqlx").filter(|entry| entry.path().is_ident(key));
    named.find_map(|entry| match &entry.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    })
}

/// What sqlx calls a field or a variant, given the attributes of that `member` and of the type that is its `owner`.
pub fn name(declared: &str, member: &[Attribute], owner: &[Attribute]) -> String {
    let renamed = text(member, "rename").or_else(|| in_case(declared, &text(owner, "rename_all")?));
    renamed.unwrap_or_else(|| declared.into())
}

/// sqlx finds the words of a name with heck, so `HTTPError` is `http_error`, where serde gives `h_t_t_p_error`.
#[cfg(feature = "sql")]
fn in_case(name: &str, case: &str) -> Option<String> {
    use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
    Some(match case {
        "lowercase" => name.to_lowercase(),
        "UPPERCASE" => name.to_uppercase(),
        "snake_case" => name.to_snake_case(),
        "SCREAMING_SNAKE_CASE" => name.to_shouty_snake_case(),
        "kebab-case" => name.to_kebab_case(),
        "camelCase" => name.to_lower_camel_case(),
        "PascalCase" => name.to_upper_camel_case(),
        _ => return None,
    })
}

/// Without filters, nothing reads a name in a database.
#[cfg(not(feature = "sql"))]
fn in_case(_: &str, _: &str) -> Option<String> {
    None
}
