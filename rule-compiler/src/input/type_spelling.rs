//! Which types the type check can name, judged by their spelling, as a macro knows nothing else of them.
//!
//! The check runs in the length of an array: the one constant that rustc evaluates while it checks types and that
//! may mention a type parameter. It cannot mention a const parameter, nor rely on what a generic `impl` implies
//! about lifetimes.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::is_punct;

/// A subject's type, if it is a path or a reference to one, and has no arguments but lifetimes.
pub fn subject(ty: &TokenStream) -> Option<TokenStream> {
    path(ty, false)
}

/// The type of a result, such as `Option<Tier>`.
pub fn output(ty: &TokenStream) -> Option<TokenStream> {
    path(ty, true)
}

/// `ty` with its lifetimes left for the compiler to infer.
fn path(ty: &TokenStream, takes_types: bool) -> Option<TokenStream> {
    let (mut named, mut is_lifetime, mut is_argument) = (TokenStream::new(), false, false);
    for tree in ty.clone() {
        let is_quote = is_punct(&tree, '\'');
        named.extend([match tree {
            TokenTree::Ident(name) if is_lifetime => Ident::new("_", name.span()).into(),
            TokenTree::Ident(name) if is_argument && !takes_types || name == "Self" || name == "dyn" || name == "_" => {
                return None;
            }
            TokenTree::Punct(punct) if punct.as_char() == '<' => {
                is_argument = true;
                punct.into()
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::None && (takes_types || !is_argument) => {
                proc_macro2::Group::new(Delimiter::None, path(&group.stream(), takes_types)?).into()
            }
            TokenTree::Group(_) | TokenTree::Literal(_) => return None,
            other => other,
        }]);
        is_lifetime = is_quote;
    }
    Some(named)
}

/// Whether some name in `ty`, apart from its lifetimes, passes `test`.
fn has_name(ty: &TokenStream, test: fn(&str) -> bool) -> bool {
    let mut is_lifetime = false;
    ty.clone().into_iter().any(|tree| {
        let is_quote = is_punct(&tree, '\'');
        match (std::mem::replace(&mut is_lifetime, is_quote), tree) {
            (false, TokenTree::Ident(name)) => test(&name.to_string()),
            (_, TokenTree::Group(group)) => has_name(&group.stream(), test),
            _ => false,
        }
    })
}

/// Whether `ty` has `_` for a type, as in `Page<_>`. No constant can find out what the compiler infers there.
pub fn is_inferred(ty: &TokenStream) -> bool {
    has_name(ty, |name| name == "_")
}

/// Whether `ty` has a name such as `T` or `T2`.
pub fn looks_like_parameter(ty: &TokenStream) -> bool {
    has_name(ty, |name| name.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.chars().all(char::is_numeric)))
}

/// Whether `path` names an item through modules alone, as `rules::RATE` does, and so depends on no type parameter.
pub fn is_in_module(path: &TokenStream) -> bool {
    let trees = Vec::from_iter(path.clone());
    let is_module = |tree: &TokenTree| match tree {
        TokenTree::Ident(name) => !name.to_string().starts_with(char::is_uppercase),
        _ => is_punct(tree, ':'),
    };
    let Some((TokenTree::Ident(_), modules)) = trees.split_last() else { return false };
    modules.iter().all(is_module) && modules.last().is_none_or(|last| is_punct(last, ':'))
}

/// Splits `Status::Paid` into `Status` and `Paid`. `None` unless the path is spelt like a variant of a named type.
pub fn variant(path: &TokenStream) -> Option<(TokenStream, Ident)> {
    let trees: Vec<_> = path.clone().into_iter().collect();
    let [owner @ .., _, _, TokenTree::Ident(last)] = trees.as_slice() else { return None };
    let names: Vec<_> =
        owner.iter().filter_map(|tree| if let TokenTree::Ident(name) = tree { Some(name) } else { None }).collect();
    let (name, type_name) = (last.to_string(), names.last()?);
    let is_variant = type_name.to_string().starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    let is_named = names.iter().all(|name| *name != "Self");
    (is_variant && is_named && !name.starts_with("r#")).then(|| (owner.iter().cloned().collect(), last.clone()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tokens(ty: &str) -> TokenStream {
        ty.parse().unwrap()
    }

    #[test]
    fn only_paths_without_type_arguments_are_named() {
        let named = |ty: &str| subject(&tokens(ty)).map(|ty| ty.to_string().replace(' ', ""));
        assert_eq!(named("&'a shop::Request<'a, 'static>").as_deref(), Some("&'_shop::Request<'_,'_>"));
        for ty in ["Self", "Self::Row", "Page<Row>", "Window<'a, 3>", "[Order]", "dyn Shape"] {
            assert_eq!(named(ty), None, "{ty}");
        }
    }

    #[test]
    fn a_lifetime_is_neither_inferred_nor_a_parameter() {
        assert!(is_inferred(&tokens("Page<(u8, _)>")) && !is_inferred(&tokens("Request<'_>")));
        assert!(looks_like_parameter(&tokens("&T2")) && !looks_like_parameter(&tokens("Tier<'A>")));
    }
}
