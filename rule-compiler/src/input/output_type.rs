//! What can be told of a decision's type from how it is written.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::{Header, Hits, is_punct};

fn trees(ty: &TokenStream) -> Vec<TokenTree> {
    match Vec::from_iter(ty.clone()).as_slice() {
        [TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => trees(&fragment.stream()),
        written => written.to_vec(),
    }
}

fn opens_arguments(tree: &TokenTree) -> bool {
    is_punct(tree, '<')
}

/// The `T` of `Wrapper<T>`, by any path.
pub fn inside(wrapper: &str, ty: &TokenStream) -> Option<TokenStream> {
    let trees = trees(ty);
    match trees.split_at(trees.iter().position(opens_arguments)?) {
        ([.., TokenTree::Ident(name)], [_, argument @ .., _]) if name == wrapper => {
            Some(argument.iter().cloned().collect())
        }
        _ => None,
    }
}

/// The type of one row's result.
pub fn item(header: &Header) -> TokenStream {
    let output = header.output.clone().unwrap_or_default();
    inside("Vec", &output).filter(|_| header.options.hits == Some(Hits::Collect)).unwrap_or(output)
}

/// The path for a struct literal of type `item`: `Rate` for `Option<Rate<'a>>`. `None` if it names no struct.
pub fn constructor(item: &TokenStream) -> Option<TokenStream> {
    let mut path = trees(inside("Option", item).as_ref().unwrap_or(item));
    path.truncate(path.iter().position(opens_arguments).unwrap_or(path.len()));
    let is_part = |tree: &TokenTree| is_punct(tree, ':') || matches!(tree, TokenTree::Ident(_));
    let is_struct =
        matches!(path.last(), Some(TokenTree::Ident(name)) if !name.to_string().starts_with(char::is_lowercase));
    (is_struct && path.iter().all(is_part)).then(|| path.into_iter().collect())
}

/// The names in `ty`, such as `Option` and `Rate` in `Option<Rate>`.
pub fn names(ty: &TokenStream) -> Vec<String> {
    let each = ty.clone().into_iter().flat_map(|tree| match tree {
        TokenTree::Ident(name) => vec![name.to_string()],
        TokenTree::Group(group) => names(&group.stream()),
        _ => Vec::new(),
    });
    each.collect()
}

/// The [`names`] in `ty` that end a path: `Option` and `Decimal` in `Option<rust_decimal::Decimal>`.
pub fn last_names(ty: &TokenStream) -> Vec<String> {
    let trees = trees(ty);
    let each = trees.iter().enumerate().flat_map(|(index, tree)| match tree {
        TokenTree::Ident(_) if trees.get(index + 1).is_some_and(|next| is_punct(next, ':')) => Vec::new(),
        TokenTree::Ident(name) => vec![name.to_string()],
        TokenTree::Group(group) => last_names(&group.stream()),
        _ => Vec::new(),
    });
    each.collect()
}

/// Whether `ty` is made only of Rust's own types, and so holds no newtype, struct or enum.
pub fn is_standard(ty: &TokenStream) -> bool {
    const STANDARD: &str =
        "Option Vec String str static bool f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    names(ty).iter().all(|name| STANDARD.split(' ').any(|standard| standard == name))
}

/// The `T` of `Vec<T>` or `Option<Vec<T>>`.
pub fn listed(ty: &TokenStream) -> Option<TokenStream> {
    inside("Vec", inside("Option", ty).as_ref().unwrap_or(ty))
}
