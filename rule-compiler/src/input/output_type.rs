//! What can be told of a decision's type from how it is written.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::input::{Header, Hits};

fn trees(ty: &TokenStream) -> Vec<TokenTree> {
    match Vec::from_iter(ty.clone()).as_slice() {
        [TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => trees(&fragment.stream()),
        written => written.to_vec(),
    }
}

fn opens(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '<')
}

/// The `T` of `Wrapper<T>`, by any path.
pub fn inside(wrapper: &str, ty: &TokenStream) -> Option<TokenStream> {
    let trees = trees(ty);
    match trees.split_at(trees.iter().position(opens)?) {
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

/// The path that builds the struct which a row gives, if its type is a path.
pub fn constructor(item: &TokenStream) -> Option<TokenStream> {
    let mut path = trees(inside("Option", item).as_ref().unwrap_or(item));
    path.truncate(path.iter().position(opens).unwrap_or(path.len()));
    let is_part = |tree: &TokenTree| match tree {
        TokenTree::Punct(mark) => mark.as_char() == ':',
        other => matches!(other, TokenTree::Ident(_)),
    };
    let is_struct =
        matches!(path.last(), Some(TokenTree::Ident(name)) if !name.to_string().starts_with(char::is_lowercase));
    (is_struct && path.iter().all(is_part)).then(|| path.into_iter().collect())
}
