//! Which types a constant can name. It cannot name `Self` or a type parameter, and a macro is not told which is one.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// A subject's type, if it is a path or a reference to one, and has no arguments but lifetimes.
pub fn subject(ty: &TokenStream) -> Option<TokenStream> {
    path(ty, false)
}

/// A formula's type. Only types that are written out can be one, so its arguments are no parameters either.
pub fn output(ty: &TokenStream) -> Option<TokenStream> {
    path(ty, true)
}

fn path(ty: &TokenStream, takes_types: bool) -> Option<TokenStream> {
    let (mut named, mut is_lifetime, mut is_argument) = (TokenStream::new(), false, false);
    for tree in ty.clone() {
        let is_quote = matches!(&tree, TokenTree::Punct(mark) if mark.as_char() == '\'');
        named.extend([match tree {
            TokenTree::Ident(name) if is_lifetime => Ident::new("static", name.span()).into(),
            TokenTree::Ident(name) if is_argument && !takes_types || may_be_parameter(&name) => return None,
            TokenTree::Punct(mark) if mark.as_char() == '<' => {
                is_argument = true;
                mark.into()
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

/// The owner and the last name of a path such as `Status::Paid`, if it is spelt as a variant of a concrete type would be.
pub fn variant(path: &TokenStream) -> Option<(TokenStream, Ident)> {
    let trees: Vec<_> = path.clone().into_iter().collect();
    let [owner @ .., _, _, TokenTree::Ident(last)] = trees.as_slice() else { return None };
    let names: Vec<_> =
        owner.iter().filter_map(|tree| if let TokenTree::Ident(name) = tree { Some(name) } else { None }).collect();
    let (name, type_name) = (last.to_string(), names.last()?);
    let is_variant = type_name.to_string().starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    let is_type = !is_module(type_name) && !names.iter().copied().any(may_be_parameter);
    (is_variant && is_type && !name.starts_with("r#")).then(|| (owner.iter().cloned().collect(), last.clone()))
}

/// What a source file tells of the names in it.
struct Source {
    bounded: HashSet<String>,
    /// Those whose names are capitalised, like a type's.
    modules: HashSet<String>,
    /// A macro can bound a parameter that it is given, under another name.
    defines_macros: bool,
}

/// What `ask` finds in the file that `name` is written in, if that can be read.
fn in_source<T>(name: &Ident, ask: impl FnOnce(&Source) -> T) -> Option<T> {
    thread_local! {
        static SOURCES: RefCell<HashMap<PathBuf, Option<Source>>> = RefCell::default();
    }
    let read = |file: &PathBuf| {
        let source = std::fs::read_to_string(file).ok()?;
        let declared = source.split("mod ").skip(1).filter(|rest| rest.starts_with(char::is_uppercase));
        let modules = declared.filter_map(|rest| rest.split([' ', ';', '{']).next()).map(str::to_owned).collect();
        Some(Source { bounded: bounded_names(&source), modules, defines_macros: source.contains("macro_rules") })
    };
    let file = name.span().local_file()?;
    SOURCES.with_borrow_mut(|sources| sources.entry(file).or_insert_with_key(read).as_ref().map(ask))
}

fn is_module(name: &Ident) -> bool {
    in_source(name, |source| source.modules.contains(&name.to_string())) == Some(true)
}

/// A rule can read a parameter only through a bound, so one is found by its `Name:`.
///
/// Where the bound could be out of sight, a name that is spelt like `T` is taken for one.
fn may_be_parameter(name: &Ident) -> bool {
    let text = name.to_string();
    let is_letter =
        text.trim_end_matches(char::is_numeric).chars().count() == 1 && text.starts_with(char::is_uppercase);
    if ["Self", "dyn", "_"].contains(&text.as_str())
        || is_letter && Span::call_site().local_file() != name.span().local_file()
    {
        return true;
    }
    in_source(name, |source| source.bounded.contains(&text) || is_letter && source.defines_macros).unwrap_or(is_letter)
}

/// The capitalised names that stand before a single colon, where a parameter or a `where` clause can.
fn bounded_names(source: &str) -> HashSet<String> {
    let colons = source.match_indices(':').map(|(place, _)| place);
    let bounded = colons.filter(|place| !source[place + 1..].starts_with(':')).filter_map(|place| {
        let before = source[..place].trim_end();
        let (start, name) = before.split_at(before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len());
        let (start, gap) = start.split_at(start.trim_end().len());
        // What stands before a comment is not known.
        let is_commented = gap.contains('\n') && start.rsplit('\n').next().is_some_and(|line| line.contains("//"));
        let is_listed =
            is_commented || start.ends_with(['<', ',', '>', ']']) || start.ends_with("where") || start.ends_with("*/");
        (is_listed && name.starts_with(char::is_uppercase)).then(|| name.to_owned())
    });
    bounded.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_concrete_types_are_named() {
        let named = |ty: &str| subject(&ty.parse().unwrap()).map(|ty| ty.to_string().replace(' ', ""));
        assert_eq!(named("&'a shop::Request<'a, '_>").as_deref(), Some("&'staticshop::Request<'static,'static>"));
        for ty in ["Self", "T", "T2::Row", "Page<Row>", "Window<'a, 3>", "[Order]", "dyn Shape"] {
            assert_eq!(named(ty), None, "{ty}");
        }
    }

    #[test]
    fn bounds_are_found_wherever_they_stand() {
        let source = "fn f<First: A, Second : B>(order: Order) where Third: C, for<'a> Fourth: D { Status::Paid }";
        assert_eq!(bounded_names(source), ["First", "Second", "Third", "Fourth"].map(String::from).into());
        let source = "// The Order: large.\nfn f<\n    // any view\n    First: A, /* too */ Second: B>() {}";
        assert_eq!(bounded_names(source), ["First", "Second"].map(String::from).into());
    }
}
